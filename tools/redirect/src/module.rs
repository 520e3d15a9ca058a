//! Reads what matters of a PE file, and where in the file each part lies.

use alloc::vec::Vec;
use core::ffi::CStr;
use core::ops::Range;

use object::pe::{self, ImageDelayloadDescriptor, ImageImportDescriptor};
use object::read::pe::{
    DataDirectories, ImageNtHeaders, ImageOptionalHeader, SectionTable, optional_header_magic,
};
use object::{LittleEndian as LE, Pod, ReadRef, pod};

use crate::refusal::Refusal::{self, CutShort, Damaged, NotPe, OtherProcessor};

// Tables may overlap. These limits keep the time for such a file short.
const MOST_SECTIONS: usize = 96;
const MOST_LIBRARIES: usize = 4096;
const LONGEST_NAME: usize = 260;

const IMPORTS: Refusal = Damaged("imports");

pub struct Module<'f> {
    file: &'f [u8],
    sections: SectionTable<'f>,
    directories: DataDirectories<'f>,
    word_size: usize,
    /// The offset of the optional header.
    pub header: usize,
    pub processor: &'static str,
}

/// A DLL that the module imports from, at its start or delayed.
pub struct Library<'f> {
    pub name: &'f [u8],
    /// The address of its table of functions.
    table: u32,
    /// Says which build of the DLL the module is bound to.
    pub time_stamp: Range<usize>,
}

impl<'f> Module<'f> {
    pub fn parse(file: &'f [u8]) -> Result<Self, Refusal> {
        if !file.starts_with(b"MZ") {
            return Err(NotPe);
        }
        let start = pe::ImageDosHeader::parse(file).or(Err(CutShort))?.nt_headers_offset().into();
        if file.read_bytes_at(start, 4).or(Err(CutShort))? != b"PE\0\0" {
            return Err(NotPe);
        }
        match optional_header_magic(file).or(Err(CutShort))? {
            pe::IMAGE_NT_OPTIONAL_HDR32_MAGIC => {
                Self::parse_as::<pe::ImageNtHeaders32>(file, start)
            }
            _ => Self::parse_as::<pe::ImageNtHeaders64>(file, start),
        }
    }

    fn parse_as<H: ImageNtHeaders>(file: &'f [u8], mut offset: u64) -> Result<Self, Refusal> {
        let headers = file.read_at::<H>(offset).or(Err(CutShort))?;
        let optional = headers.optional_header();
        file.read_bytes_at(0, optional.size_of_headers().into()).or(Err(CutShort))?;
        let (_, directories) = H::parse(file, &mut offset).or(Err(Damaged("headers")))?;
        let sections = headers.sections(file, offset).ok().filter(|it| it.len() <= MOST_SECTIONS);
        let module = Self {
            file,
            sections: sections.ok_or(Damaged("sections"))?,
            directories,
            word_size: if headers.is_type_64() { 8 } else { 4 },
            header: place(file, optional).start,
            processor: match (headers.file_header().machine.get(LE), headers.is_type_64()) {
                (pe::IMAGE_FILE_MACHINE_I386, false) => "x86",
                (pe::IMAGE_FILE_MACHINE_AMD64, true) => "x86-64",
                (pe::IMAGE_FILE_MACHINE_ARM64, true) => "ARM64",
                _ => return Err(OtherProcessor),
            },
        };
        let end = module.end_of_sections();
        if end.max(module.signature().map_or(0, |it| it.end)) > file.len() as u64
            || headers.symbols(file).is_err()
        {
            return Err(CutShort);
        }
        if module.is_hybrid() { Err(OtherProcessor) } else { Ok(module) }
    }

    /// Arm64EC and Arm64X hold code for two processors, and their header names only one.
    fn is_hybrid(&self) -> bool {
        type Configuration = pe::ImageLoadConfigDirectory64;
        const AT: u32 = core::mem::offset_of!(Configuration, chpe_metadata_pointer) as u32;
        let bytes = self.directory(pe::IMAGE_DIRECTORY_ENTRY_LOAD_CONFIG).unwrap_or_default();
        self.word_size == 8
            && bytes.read_at::<object::U32<LE>>(0).is_ok_and(|size| size.get(LE) > AT)
            && bytes.read_at::<object::U64<LE>>(AT.into()).is_ok_and(|it| it.get(LE) != 0)
    }

    /// This one directory is given by its offset in the file.
    pub fn signature(&self) -> Option<Range<u64>> {
        let (start, size) =
            self.directories.get(pe::IMAGE_DIRECTORY_ENTRY_SECURITY)?.address_range();
        Some(start.into()..u64::from(start) + u64::from(size))
    }

    pub fn has_strong_name(&self) -> bool {
        let bytes = self.directory(pe::IMAGE_DIRECTORY_ENTRY_COM_DESCRIPTOR).unwrap_or_default();
        let header = bytes.read_at::<pe::ImageCor20Header>(0);
        header.is_ok_and(|it| it.flags.get(LE).contains(pe::COMIMAGE_FLAGS_STRONGNAMESIGNED))
    }

    /// Where the headers point to a directory, if they do.
    pub fn entry(&self, index: usize) -> Option<Range<usize>> {
        self.directories.get(index).map(|it| place(self.file, it))
    }

    /// Where the last section's bytes end.
    pub fn end_of_sections(&self) -> u64 {
        self.sections.max_section_file_offset()
    }

    pub fn offset_of(&self, bytes: &'f [u8]) -> usize {
        bytes.as_ptr().addr() - self.file.as_ptr().addr()
    }

    pub fn libraries(&self) -> Result<Vec<Library<'f>>, Refusal> {
        let mut libraries = Vec::new();
        let mut add = |name: u32, table: u32, time_stamp| {
            let time_stamp = place(self.file, time_stamp);
            self.name_at(name).map(|name| libraries.push(Library { name, table, time_stamp }))
        };
        let is_last = |it: &ImageImportDescriptor| it.name.get(LE) == 0;
        for it in self.descriptors(pe::IMAGE_DIRECTORY_ENTRY_IMPORT, is_last)? {
            // Some linkers write only the table that the loader fills.
            let names = Some(it.original_first_thunk.get(LE)).filter(|&address| address != 0);
            add(it.name.get(LE), names.unwrap_or(it.first_thunk.get(LE)), &it.time_date_stamp)?;
        }
        let is_last = |it: &ImageDelayloadDescriptor| it.dll_name_rva.get(LE) == 0;
        let delayed = self.descriptors(pe::IMAGE_DIRECTORY_ENTRY_DELAY_IMPORT, is_last)?;
        // Without that bit they have a form that is much older than the UCRT.
        for it in delayed.iter().filter(|it| it.attributes.get(LE) & 1 != 0) {
            add(it.dll_name_rva.get(LE), it.import_name_table_rva.get(LE), &it.time_date_stamp)?;
        }
        Ok(libraries)
    }

    /// What is imported from `library`. `None` is a function that has only a number.
    pub fn functions(
        &self,
        library: &Library<'f>,
    ) -> impl Iterator<Item = Result<Option<&'f [u8]>, Refusal>> {
        const HINT_SIZE: u32 = 2;
        let mut words =
            self.bytes_at(library.table).unwrap_or_default().chunks_exact(self.word_size);
        core::iter::from_fn(move || match words.next() {
            Some(word) if word.iter().all(|&byte| byte == 0) => None,
            Some([.., 0x80..=0xff]) => Some(Ok(None)),
            Some(&[a, b, c, d, ..]) => {
                let address = u32::from_le_bytes([a, b, c, d]).saturating_add(HINT_SIZE);
                Some(self.name_at(address).map(Some))
            }
            _ => Some(Err(IMPORTS)),
        })
    }

    fn descriptors<D: Pod>(
        &self,
        index: usize,
        is_last: fn(&D) -> bool,
    ) -> Result<&'f [D], Refusal> {
        let Some(directory) = self.directories.get(index) else { return Ok(&[]) };
        let bytes = self.bytes_at(directory.virtual_address.get(LE)).ok_or(IMPORTS)?;
        let all: &[D] = bytes.read_slice_at(0, bytes.len() / size_of::<D>()).or(Err(IMPORTS))?;
        Ok(&all[..all.iter().take(MOST_LIBRARIES).position(is_last).ok_or(IMPORTS)?])
    }

    fn directory(&self, index: usize) -> Option<&'f [u8]> {
        self.bytes_at(self.directories.get(index)?.virtual_address.get(LE))
    }

    fn name_at(&self, address: u32) -> Result<&'f [u8], Refusal> {
        let bytes = self.bytes_at(address).ok_or(IMPORTS)?;
        let name = CStr::from_bytes_until_nul(&bytes[..bytes.len().min(LONGEST_NAME)]);
        name.map(CStr::to_bytes).or(Err(IMPORTS))
    }

    /// The rest of the section. Each address is looked up anew, since the tools that mend a Python wheel
    /// put the names in a section of their own.
    fn bytes_at(&self, address: u32) -> Option<&'f [u8]> {
        self.sections.pe_data_at(self.file, address)
    }
}

fn place(file: &[u8], part: &impl Pod) -> Range<usize> {
    let bytes = pod::bytes_of(part);
    let start = bytes.as_ptr().addr() - file.as_ptr().addr();
    start..start + bytes.len()
}
