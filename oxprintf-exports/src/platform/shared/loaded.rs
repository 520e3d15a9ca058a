//! The ELF objects that are loaded, as the loader lists them. Reading that takes no system call.

use core::ffi::{c_int, c_void};
use core::ops::Range;

#[cfg(target_pointer_width = "32")]
pub use libc::{Elf32_Ehdr as FileHeader, Elf32_Phdr as Segment};
#[cfg(target_pointer_width = "64")]
pub use libc::{Elf64_Ehdr as FileHeader, Elf64_Phdr as Segment};

use super::errno::keeping_errno;

/// The program or one library.
#[derive(Clone, Copy)]
pub struct Object<'a> {
    /// What the loader added to each address in the file.
    pub bias: usize,
    pub segments: &'a [Segment],
}

impl Object<'_> {
    /// The object whose mapping begins at `start`, if its ELF header is there.
    ///
    /// # Safety
    /// `start` is null, or the start of an object that stays loaded.
    #[allow(dead_code, reason = "only glibc tells where an object starts")]
    pub unsafe fn with_header(start: *const FileHeader, bias: usize) -> Option<Self> {
        // SAFETY: promised by the caller. The table of segments is mapped with the header.
        unsafe {
            let header = start.as_ref().filter(|it| it.e_ident.starts_with(b"\x7fELF"))?;
            let table = start.byte_add(header.e_phoff as usize).cast();
            Some(Self { bias, segments: core::slice::from_raw_parts(table, header.e_phnum.into()) })
        }
    }

    /// The program itself. This takes no lock.
    pub fn program() -> Option<Object<'static>> {
        // SAFETY: the kernel's values describe the program's table of segments.
        let segments = keeping_errno(|| unsafe {
            let table = libc::getauxval(libc::AT_PHDR) as *const Segment;
            let count = libc::getauxval(libc::AT_PHNUM) as usize;
            (!table.is_null()).then(|| core::slice::from_raw_parts(table, count))
        })?;
        let listed_at = Object { bias: 0, segments }.ranges(libc::PT_PHDR).next();
        let bias = listed_at.map_or(0, |(at, _)| segments.as_ptr().addr().wrapping_sub(at.start));
        Some(Object { bias, segments })
    }

    #[allow(dead_code, reason = "only glibc's symbols are looked up")]
    pub fn holds(&self, address: usize) -> bool {
        self.ranges(libc::PT_LOAD).any(|it| it.0.contains(&address))
    }

    /// The addresses and the flags of each segment of this `kind`.
    pub fn ranges(&self, kind: u32) -> impl Iterator<Item = (Range<usize>, u32)> {
        self.segments.iter().filter(move |it| it.p_type == kind).map(|segment| {
            let start = self.bias.wrapping_add(segment.p_vaddr as usize);
            (start..start.wrapping_add(segment.p_memsz as usize), segment.p_flags)
        })
    }
}

type Visit<'v> = &'v mut dyn FnMut(Object<'_>) -> bool;
type Each = unsafe extern "C" fn(*mut libc::dl_phdr_info, usize, *mut c_void) -> c_int;
/// The type of `dl_iterate_phdr`.
pub type Iterate = unsafe extern "C" fn(Option<Each>, *mut c_void) -> c_int;

/// The first answer that `ask` gives for an object, in the order of loading and under the loader's lock.
pub fn find<T>(iterate: Iterate, ask: impl Fn(Object<'_>) -> Option<T>) -> Option<T> {
    let mut found = None;
    search(iterate, &mut |object| ask(object).map(|answer| found = Some(answer)).is_some());
    found
}

#[inline(never)]
fn search(iterate: Iterate, mut visit: Visit<'_>) {
    unsafe extern "C" fn each(info: *mut libc::dl_phdr_info, _: usize, data: *mut c_void) -> c_int {
        // SAFETY: `data` is the visitor, and the loader describes an object that stays loaded.
        unsafe {
            let info = &*info;
            let segments = core::slice::from_raw_parts(info.dlpi_phdr, info.dlpi_phnum.into());
            (*data.cast::<Visit<'_>>())(Object { bias: info.dlpi_addr as usize, segments }).into()
        }
    }
    // SAFETY: the visitor outlives the call.
    unsafe { iterate(Some(each), (&raw mut visit).cast()) };
}
