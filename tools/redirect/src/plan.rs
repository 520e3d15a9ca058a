//! Decides what to change in a module, and changes it.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use core::mem::offset_of;
use core::ops::Range;

use object::pe::{self, ImageOptionalHeader64};

use crate::module::{Library, Module};
use crate::refusal::Refusal;

include!("../../../packaging/forwarder.rs");

/// The libraries from which a module can import the UCRT's printf.
const SOURCES: [&str; 2] = ["api-ms-win-crt-stdio-l1-1-0.dll", "ucrtbase.dll"];
/// Several times as many as the UCRT has.
const MOST_IMPORTS: usize = 1 << 16;

// These lie at the same offsets in a 32-bit header.
const CHECKSUM: usize = offset_of!(ImageOptionalHeader64, check_sum);
const FLAGS: usize = offset_of!(ImageOptionalHeader64, dll_characteristics);

/// What will be changed, by offsets in the file.
#[derive(Debug, Default)]
pub struct Plan {
    pub processor: &'static str,
    /// The entries that go to oxprintf in the result.
    pub functions: BTreeSet<&'static str>,
    pub drops_signature: bool,
    header: usize,
    names: Vec<Range<usize>>,
    cleared: Vec<Range<usize>>,
    length: usize,
}

impl Plan {
    pub fn new(file: &[u8], may_drop_signature: bool) -> Result<Self, Refusal> {
        let module = &Module::parse(file)?;
        let (processor, header, length) = (module.processor, module.header, file.len());
        let mut plan = Self { processor, header, length, ..Self::default() };
        let libraries = &module.libraries()?;
        plan.rename(module, libraries)?;
        if plan.functions.is_empty() {
            return Err(why_no_printf(libraries));
        }
        if plan.is_empty() {
            return Ok(plan);
        }
        // A bound module holds addresses in the old library, which the loader must not trust.
        plan.cleared.extend(module.entry(pe::IMAGE_DIRECTORY_ENTRY_BOUND_IMPORT));
        if module.has_strong_name() {
            return Err(Refusal::StrongNamed);
        }
        if let Some(signature) = module.signature() {
            if !may_drop_signature {
                return Err(Refusal::Signed);
            }
            plan.drops_signature = true;
            plan.cleared.extend(module.entry(pe::IMAGE_DIRECTORY_ENTRY_SECURITY));
            if signature.start >= module.end_of_sections() && signature.end == length as u64 {
                plan.length = signature.start as usize;
            }
        }
        Ok(plan)
    }

    /// Whether the module is redirected already.
    pub fn is_empty(&self) -> bool {
        self.names.is_empty()
    }

    fn rename<'f>(&mut self, module: &Module<'f>, all: &[Library<'f>]) -> Result<(), Refusal> {
        let known: BTreeSet<&str> = forwarded_names().collect();
        let find = |name: &[u8]| known.get(str::from_utf8(name).ok()?).copied();
        let (mut budget, mut imports) = (0..MOST_IMPORTS, Vec::new());
        for library in
            all.iter().filter(|it| it.is(FORWARDER) || SOURCES.iter().any(|name| it.is(name)))
        {
            for function in module.functions(library) {
                budget.next().ok_or(Refusal::Damaged("imports"))?;
                imports.push((library, module.offset_of(library.name), function?));
            }
        }

        // Several tables can share one name, so it is the name's place that counts.
        let mut renamed = BTreeSet::new();
        for &(library, offset, function) in &imports {
            if let Some(entry) = function.and_then(find).filter(|it| is_entry(it)) {
                self.functions.insert(entry);
                if !library.is(FORWARDER) && renamed.insert(offset) {
                    self.names.push(offset..offset + library.name.len());
                }
            }
        }
        let mut moved = imports.iter().filter(|it| renamed.contains(&it.1));
        if let Some((.., function)) = moved.find(|it| it.2.and_then(find).is_none()) {
            return Err(Refusal::NotForwarded(function.map(Vec::from)));
        }
        let moved = all.iter().filter(|it| renamed.contains(&module.offset_of(it.name)));
        self.cleared.extend(moved.map(|it| it.time_stamp.clone()));
        Ok(())
    }

    /// Changes the file that the plan was made of.
    pub fn apply(&self, file: &mut Vec<u8>) {
        if self.is_empty() {
            return;
        }
        for place in self.cleared.iter().chain(&self.names) {
            file[place.clone()].fill(0);
        }
        for name in &self.names {
            file[name.start..][..FORWARDER.len()].copy_from_slice(FORWARDER.as_bytes());
        }
        if self.drops_signature {
            // With this flag, Windows loads only a signed module.
            file[self.header + FLAGS] &= !pe::IMAGE_DLLCHARACTERISTICS_FORCE_INTEGRITY.0 as u8;
        }
        let field = self.header + CHECKSUM..self.header + CHECKSUM + 4;
        if file[field.clone()] != [0; 4] {
            file[field.clone()].fill(0);
            let sum = checksum(&file[..self.length]);
            file[field].copy_from_slice(&sum.to_le_bytes());
        }
        file.truncate(self.length);
    }
}

impl Library<'_> {
    /// The loader ignores case, and adds a missing ending.
    fn is(&self, name: &str) -> bool {
        [name, name.trim_end_matches(".dll")]
            .iter()
            .any(|it| self.name.eq_ignore_ascii_case(it.as_bytes()))
    }

    fn starts_with(&self, start: &str) -> bool {
        self.name.get(..start.len()).is_some_and(|it| it.eq_ignore_ascii_case(start.as_bytes()))
    }
}

fn why_no_printf(libraries: &[Library<'_>]) -> Refusal {
    let has = |start: &str| libraries.iter().any(|it| it.starts_with(start));
    match () {
        _ if has("ucrtbased") => Refusal::DebugRuntime,
        _ if has("oxprintf.") => Refusal::AlreadyLinked,
        _ if has("ucrtbase") || has("api-ms-win-crt-") => Refusal::NoPrintf,
        _ if has("msvcr") => Refusal::OldRuntime,
        _ => Refusal::NoSharedRuntime,
    }
}

/// The ones' complement sum of the file's 16-bit words, plus its length.
fn checksum(file: &[u8]) -> u32 {
    let (words, last) = file.as_chunks();
    let words =
        words.iter().map(|&it| u16::from_le_bytes(it)).chain(last.iter().map(|&it| it.into()));
    let sum = words.fold(0u16, |sum, word| {
        let (sum, carry) = sum.overflowing_add(word);
        sum + u16::from(carry)
    });
    u32::from(sum).wrapping_add(file.len() as u32)
}
