//! `oxprintf --redirect`, on modules that are made here. `make test-windows` runs its results.

mod common;

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::{Path, PathBuf};
use std::process::Command;

use common::pe::{API_SET, import_library};
use common::{command, launcher, run, scratch};

const PRINTF: &str = "__stdio_common_vfprintf";
const USUAL: [(&str, &[&str]); 2] =
    [(API_SET, &[PRINTF, "__stdio_common_vsprintf_s", "fopen"]), ("ucrtbase.dll", &["free"])];

// Offsets from the optional header of a 64-bit module.
const CHECKSUM: usize = 64;
const FLAGS: usize = 70;
const IMPORTS: usize = 120;
const SIGNATURE: usize = 144;
const LOAD_CONFIGURATION: usize = 192;
const BOUND_IMPORTS: usize = 200;
const DOT_NET: usize = 224;

struct Module {
    folder: PathBuf,
    bytes: Vec<u8>,
}

impl Module {
    fn link(test: &str, machine: &str, imports: &[(&str, &[&str])], options: &[&str]) -> Self {
        let folder = scratch(&format!("redirect/{test}"));
        let mut link = command!(
            "lld-link-19 /dll /noentry /noimplib /machine:{machine} /out:in.dll {options...}"
        );
        for (dll, lines) in imports {
            link.arg(import_library(&folder, machine, dll, lines));
            let (prefix, names) = (if machine == "x86" { "_" } else { "" }, lines.iter());
            link.args(
                names.map(|it| format!("/include:__imp_{prefix}{}", it.split(' ').next().unwrap())),
            );
        }
        run(link.current_dir(&folder));
        let bytes = fs::read(folder.join("in.dll")).unwrap();
        Self { folder: scratch(&format!("redirect/{test}")), bytes }
    }

    fn header(&self) -> usize {
        self.number(0x3c) + 24
    }

    fn number(&self, at: usize) -> usize {
        u32::from_le_bytes(self.bytes[at..at + 4].try_into().unwrap()) as usize
    }

    fn set(&mut self, at: usize, number: usize) {
        self.bytes[at..at + 4].copy_from_slice(&(number as u32).to_le_bytes());
    }

    fn find(&self, text: &[u8]) -> usize {
        self.bytes.windows(text.len()).position(|it| it == text).unwrap()
    }

    /// The place in the file of an address in the first section, which is all that these modules have.
    fn offset_of(&self, address: usize) -> usize {
        let section = self.find(b".rdata\0\0");
        address - self.number(section + 12) + self.number(section + 20)
    }

    fn command(&self, words: &[&str]) -> Command {
        fs::write(self.folder.join("in.dll"), &self.bytes).unwrap();
        let mut command = Command::new(launcher());
        command.arg("--redirect").args(words).current_dir(&self.folder);
        command
    }

    /// Gives the result, and the report.
    fn redirect(&self, options: &[&str]) -> (Self, String) {
        let report = run(self.command(options).args(["in.dll", "out.dll"]));
        assert!(fs::read(self.folder.join("in.dll")).unwrap() == self.bytes);
        let bytes = fs::read(self.folder.join("out.dll")).unwrap();
        fs::remove_file(self.folder.join("out.dll")).unwrap();
        (Self { folder: self.folder.clone(), bytes }, report)
    }

    #[track_caller]
    fn is_refused(&self, reason: &str) {
        self.fails(&mut self.command(&["in.dll", "out.dll"]), 1, reason);
    }

    /// It must say one line, and leave the folder as it was.
    #[track_caller]
    fn fails(&self, command: &mut Command, status: i32, reason: &str) {
        let before = contents(&self.folder);
        let output = command.output().unwrap();
        let text = String::from_utf8(output.stderr).unwrap();
        assert_eq!((output.status.code(), text.lines().count()), (Some(status), 1), "{text}");
        assert!(text.contains(reason) && output.stdout.is_empty(), "{text}");
        assert!(contents(&self.folder) == before);
    }

    /// The same sum as the loader's, by other arithmetic.
    fn has_right_checksum(&self) -> bool {
        let (field, mut bytes) = (self.header() + CHECKSUM, self.bytes.clone());
        bytes[field..field + 4].fill(0);
        let sum: usize = bytes
            .iter()
            .zip([0, 8].iter().cycle())
            .map(|(&it, shift)| usize::from(it) << shift)
            .sum();
        self.number(field) == (sum - 1) % 0xffff + 1 + bytes.len()
    }
}

fn contents(folder: &Path) -> Vec<(PathBuf, Option<Vec<u8>>)> {
    let paths = fs::read_dir(folder).unwrap().map(|it| it.unwrap().path());
    let mut all: Vec<_> =
        paths.map(|it| (it.clone(), it.is_file().then(|| fs::read(it).unwrap()))).collect();
    all.sort();
    all
}

#[test]
fn only_the_name_of_the_library_with_printf_changes() {
    for (machine, processor) in [("x64", "x86-64"), ("x86", "x86"), ("arm64", "ARM64")] {
        let module = Module::link("name", machine, &USUAL, &[]);
        let (result, report) = module.redirect(&[]);
        let (at, mut expected) = (module.find(API_SET.as_bytes()), module.bytes.clone());
        expected[at..][..API_SET.len()].fill(0);
        expected[at..][..10].copy_from_slice(b"oxucrt.dll");
        assert!(result.bytes == expected);
        assert_eq!(
            report,
            format!(
                "In out.dll, these functions go to oxprintf:\n    {PRINTF}\n    __stdio_common_vsprintf_s\n\
                 Put oxprintf.dll and oxucrt.dll, for {processor}, beside it.\n"
            )
        );

        let (again, second_report) = result.redirect(&[]);
        assert!(again.bytes == result.bytes);
        assert!(second_report.contains("already redirected") && second_report.ends_with(&report));
    }
}

#[test]
fn every_library_with_printf_is_redirected_however_it_is_imported() {
    let imports: [(&str, &[&str]); 3] = [
        ("UCRTBASE.DLL", &[PRINTF]),
        (API_SET, &["__stdio_common_vswprintf"]),
        ("msvcrt.dll", &["puts"]),
    ];
    let delay = ["/delayload:UCRTBASE.DLL", "/alternatename:__delayLoadHelper2=puts"];
    let (result, report) = Module::link("both", "x64", &imports, &delay).redirect(&[]);
    assert_eq!(result.bytes.windows(11).filter(|it| it == b"oxucrt.dll\0").count(), 2);
    assert!(report.contains(PRINTF) && report.contains("vswprintf"), "{report}");
}

#[test]
fn a_module_that_cannot_gain_is_told_why() {
    let cases: [(&str, &str, &[&str], &str); 9] = [
        ("x64", "kernel32.dll", &["WriteFile"], "/MT"),
        ("x64", "ucrtbased.dll", &[PRINTF], "the debug runtime"),
        ("x86", "msvcrt.dll", &["printf"], "uses msvcrt.dll"),
        ("x86", "MSVCR120.dll", &["printf"], "older than the UCRT"),
        ("x64", API_SET, &["__stdio_common_vsscanf", "puts"], "no printf"),
        ("x64", "oxprintf.dll", &[PRINTF], "already linked"),
        ("arm", API_SET, &[PRINTF], "another processor"),
        ("x64", "ucrtbase.dll", &[PRINTF, "_from_the_future"], "imports _from_the_future"),
        ("x86", "ucrtbase.dll", &[PRINTF, "puts @7 NONAME"], "by number"),
    ];
    for (machine, dll, names, reason) in cases {
        Module::link("no-gain", machine, &[(dll, names)], &[]).is_refused(reason);
    }
}

#[test]
fn a_hybrid_module_and_a_strong_name_are_refused() {
    let folder = scratch("redirect/configuration");
    // As a load configuration it points to hybrid code. As the header of .NET it has a strong name.
    fs::write(
        folder.join("it.c"),
        "const long long _load_config_used[26] = {208, [2] = 8, [25] = 1};",
    )
    .unwrap();
    run(command!("clang-19 --target=x86_64-pc-windows-msvc -c it.c -o it.obj").current_dir(&folder));
    let mut module =
        Module::link("hybrid", "x64", &USUAL, &[folder.join("it.obj").to_str().unwrap()]);
    module.is_refused("another processor");

    let header = module.header();
    module.set(header + DOT_NET, module.number(header + LOAD_CONFIGURATION));
    module.set(header + LOAD_CONFIGURATION, 0);
    module.fails(&mut module.command(&["--drop-signature", "in.dll", "out.dll"]), 1, "strong name");
}

#[test]
fn a_signature_is_dropped_only_on_request() {
    let mut module = Module::link("signed", "x64", &USUAL, &["/release"]);
    let (unsigned, header, length) = (module.redirect(&[]).0, module.header(), module.bytes.len());
    assert!(module.has_right_checksum() && unsigned.has_right_checksum());

    module.bytes.extend([7; 64]);
    module.set(header + SIGNATURE, length);
    module.set(header + SIGNATURE + 4, 64);
    module.bytes[header + FLAGS] |= 0x80;
    module.is_refused("--drop-signature");
    let (result, report) = module.redirect(&["--drop-signature"]);
    assert!(result.bytes == unsigned.bytes && report.contains("no signature"));

    // What follows the signature is the program's, as in an installer.
    module.bytes.extend(b"payload");
    let (result, _) = module.redirect(&["--drop-signature"]);
    assert!(result.bytes[length..] == module.bytes[length..] && result.has_right_checksum());

    module.bytes.truncate(length + 63);
    module.is_refused("cut short");
}

#[test]
fn a_bound_module_is_unbound() {
    let mut module = Module::link("bound", "x64", &USUAL[..1], &[]);
    let (unbound, header) = (module.redirect(&[]).0, module.header());
    module.set(header + BOUND_IMPORTS, 0x300);
    module.set(header + BOUND_IMPORTS + 4, 16);
    module.set(module.offset_of(module.number(header + IMPORTS)) + 4, u32::MAX as usize);
    assert!(module.redirect(&[]).0.bytes == unbound.bytes);
}

#[test]
fn a_broken_file_gets_one_line() {
    let mut module = Module::link("broken", "x64", &USUAL, &["/debug:symtab"]);
    let whole = module.bytes.clone();
    for length in (2..whole.len()).step_by(13).chain([whole.len() - 1]) {
        module.bytes = whole[..length].to_vec();
        module.is_refused("cut short");
    }
    for other in [&b""[..], b"M", b"#!/bin/sh\n", &[b"MZ", &[0; 200][..]].concat()] {
        module.bytes = other.to_vec();
        module.is_refused("not a Windows program");
    }
    module.bytes = whole;
    module.set(module.header() + IMPORTS, 0x7000_0000);
    module.is_refused("damaged");

    for (start, reason) in [("ZM", "not a Windows program"), ("MZ", "larger than 2 GiB")] {
        let huge = &scratch("redirect/huge").join("huge.exe");
        fs::write(huge, start).unwrap();
        fs::File::options().write(true).open(huge).unwrap().set_len(1 << 40).unwrap();
        module.fails(&mut module.command(&[huge.to_str().unwrap(), "out.dll"]), 1, reason);
        fs::remove_file(huge).unwrap();
    }
}

#[test]
fn the_input_stays_and_no_half_output_is_left() {
    let module = Module::link("files", "x64", &USUAL, &[]);
    let folder = &module.folder;
    run(&mut module.command(&["in.dll", "--", "-out.dll"]));
    symlink("in.dll", folder.join("soft.dll")).unwrap();
    fs::hard_link(folder.join("in.dll"), folder.join("hard.dll")).unwrap();
    run(command!("mkfifo pipe").current_dir(folder));
    for (words, reason) in [
        (&["in.dll", "./in.dll"][..], "the same file"),
        (&["in.dll", "soft.dll"], "the same file"),
        (&["soft.dll", "hard.dll"], "the same file"),
        (&["in.dll", "."], "not a plain file"),
        (&["in.dll", "pipe"], "not a plain file"),
        (&["pipe", "out.dll"], "not a plain file"),
        (&["in.dll", "no/such/folder"], "cannot write no/such/folder"),
        (&["two\nlines\x1b", "out.dll"], "cannot read two?lines?"),
        (&["in.dll"], "needs INPUT and OUTPUT"),
        (&["--audit", "in.dll", "out.dll"], "no option --audit"),
    ] {
        module.fails(&mut module.command(words), 125, reason);
    }
    let oxprintf = launcher();
    let mut limited = command!("prlimit --fsize=600 {oxprintf} --redirect in.dll ./-out.dll");
    module.fails(limited.current_dir(folder), 125, "File too large");
}

#[test]
fn the_output_has_the_mode_of_the_input_and_a_link_to_it_stays() {
    let module = Module::link("mode", "x64", &USUAL, &[]);
    let [input, link, real] = ["in.dll", "link.dll", "real.dll"].map(|it| module.folder.join(it));
    fs::write(&real, "older").unwrap();
    symlink("real.dll", &link).unwrap();
    let mut command = module.command(&["in.dll", "link.dll"]);
    fs::set_permissions(input, PermissionsExt::from_mode(0o700)).unwrap();
    run(&mut command);
    assert!(link.is_symlink() && fs::read(&real).unwrap() == module.redirect(&[]).0.bytes);
    assert_eq!(real.metadata().unwrap().permissions().mode() & 0o777, 0o700);
}
