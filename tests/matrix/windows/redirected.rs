//! Programs that `--redirect` has changed. tests/redirect.rs has what needs no Wine.

use std::fs;
use std::path::{Path, PathBuf};

use super::toolchain::Processor;
use crate::common::pe::{API_SET, import_library, ucrt_names};
use crate::common::{STRICT, command, launcher, root, run, run_bytes, scratch};
use crate::wine::wine;

const MODULES: [&str; 2] = ["main.exe", "neighbour.dll"];

/// An empty folder, but for the DLLs.
fn folder_for(processor: Processor, name: &str) -> PathBuf {
    let folder = scratch(&format!("windows/{name}-{}", processor.name()));
    let ours = ["oxprintf.dll", "oxucrt.dll"].map(|it| processor.programs().join(it));
    for dll in ours.iter().chain([&processor.microsofts_runtime()]) {
        fs::copy(dll, folder.join(dll.file_name().unwrap())).unwrap();
    }
    folder
}

/// Builds the two modules in `folder`, with their stream functions from the DLL `stdio`.
fn build_neighbours(processor: Processor, folder: &Path, stdio: &str, is_delayed: bool) {
    let (machine, target, all) = (processor.machine(), &processor.target(), &ucrt_names());
    let is_stdio = |it: &&str| {
        stdio != API_SET
            || it.contains("printf")
            || it.starts_with(['f', 'r'])
            || *it == "__acrt_iob_func"
    };
    let (streams, rest): (Vec<&str>, Vec<&str>) = all.iter().copied().partition(is_stdio);
    let mut inputs =
        vec![processor.mingws("kernel32"), import_library(folder, machine, stdio, &streams)];
    inputs
        .extend((stdio == API_SET).then(|| import_library(folder, machine, "ucrtbase.dll", &rest)));
    let (inputs, delay) = (&inputs, &is_delayed.then(|| format!("/delayload:{stdio}")));

    let sources = &root().join("c_tests/windows");
    let link = ["/nodefaultlib", "/safeseh:no", "neighbour.obj", "delay.obj", "fltused.obj"];
    for step in [
        command!(
            "clang-cl-19 --target={target} /nologo /c /MD /W4 /WX /GS- /clang:-fno-builtin --
             {sources}/neighbour.c {sources}/neighbours.c {sources}/sdk/delay.c {sources}/sdk/start.c
             {sources}/sdk/fltused.c"
        ),
        command!("lld-link-19 {link...} {inputs...} {delay...} /dll /noentry /export:neighbour,DATA /out:neighbour.dll"),
        command!("lld-link-19 {link...} {inputs...} {delay...} neighbours.obj start.obj /out:main.exe"),
    ] {
        run(processor.with_sdk(step).current_dir(folder));
    }
}

/// Redirected and untouched modules share the runtime's state, however they import from it.
pub fn neighbours(processor: Processor) {
    for (stdio, is_delayed) in
        [(API_SET, false), (API_SET, true), ("ucrtbase.dll", false), ("ucrtbase.dll", true)]
    {
        let (built, folder) = (
            &scratch(&format!("windows/built-{}", processor.name())),
            &folder_for(processor, "neighbours"),
        );
        build_neighbours(processor, built, stdio, is_delayed);
        let outputs = [[false, false], [true, false], [false, true], [true, true]].map(|choices| {
            for (name, is_redirected) in MODULES.into_iter().zip(choices) {
                let (tool, option) = if is_redirected {
                    (launcher(), "--redirect")
                } else {
                    (Path::new("cp"), "--")
                };
                run(&mut command!("env {tool} {option} {built}/{name} {folder}/{name}"));
            }
            let text = run(wine("main.exe").current_dir(folder));
            let [first, second] = choices.map(|it| if it { "oxprintf" } else { "Microsoft" });
            let rest = text.strip_prefix(&format!("{first} {second}\r\n"));
            rest.unwrap_or_else(|| panic!("{stdio}, {is_delayed}, {choices:?}: {text}")).to_owned()
        });
        assert!(
            outputs[0].contains("ok ") && outputs.iter().all(|it| *it == outputs[0]),
            "{outputs:?}"
        );
    }
}

/// A program with msvcrt.dll may not print to its streams. A redirected DLL in it may print to its own.
pub fn beside_msvcrt(processor: Processor) {
    let (built, folder) = (
        &scratch(&format!("windows/built-for-msvcrt-{}", processor.name())),
        &folder_for(processor, "msvcrt"),
    );
    build_neighbours(processor, built, API_SET, false);
    let (oxprintf, name, libraries) = (launcher(), processor.name(), processor.libraries());
    run(&mut command!("env {oxprintf} --redirect {built}/neighbour.dll {folder}/neighbour.dll"));
    run(&mut command!(
        "env {name}-w64-mingw32-gcc {STRICT...} c_tests/windows/msvcrt.c {libraries}/oxprintf.dll.lib -o {folder}/main.exe"
    ));
    let output = wine("main.exe").current_dir(folder).output().unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    let has_all = ["2.67", "the neighbour has 101"].iter().all(|it| text.contains(it));
    assert!(
        output.status.success() && has_all && text.matches("uses msvcrt.dll").count() == 1,
        "{text}"
    );
}

/// The archive's oxprintf.exe does what the command does on Linux.
pub fn command_on_windows(processor: Processor) {
    let folder = &folder_for(processor, "command");
    build_neighbours(processor, folder, API_SET, false);
    fs::copy(processor.programs().join("oxprintf.exe"), folder.join("oxprintf.exe")).unwrap();
    fs::hard_link(folder.join("main.exe"), folder.join("linked.exe")).unwrap();
    fs::create_dir(folder.join("folder")).unwrap();
    let (input, copy) = (fs::read(folder.join("main.exe")).unwrap(), "é 日本.exe");
    let on_windows = |words: &[&str]| {
        let mut command = wine("oxprintf.exe");
        let output =
            command.args(words).env("LC_ALL", "C.UTF-8").current_dir(folder).output().unwrap();
        let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        (output.status.code().unwrap(), text.replace('\r', ""))
    };

    let oxprintf = launcher();
    let report = run(command!("env {oxprintf} --redirect main.exe {copy}").current_dir(folder));
    let expected = fs::read(folder.join(copy)).unwrap();
    fs::write(folder.join(copy), "an older file").unwrap();
    assert_eq!(on_windows(&["--redirect", "main.exe", copy]), (0, report));
    assert!(fs::read(folder.join(copy)).unwrap() == expected);

    let count = fs::read_dir(folder).unwrap().count();
    for (words, status, expected) in [
        (&["--version"][..], 0, concat!("oxprintf ", env!("CARGO_PKG_VERSION"))),
        (&["cmd"], 125, "--redirect was not given"),
        (&["--redirect", "main.exe", "MAIN.EXE"], 125, "the same file"),
        (&["--redirect", "main.exe", "linked.exe"], 125, "the same file"),
        (&["--redirect", "missing.exe", "out.exe"], 125, "cannot read missing.exe"),
        (&["--redirect", "NUL", "out.exe"], 125, "not a plain file"),
        (&["--redirect", "main.exe", "folder"], 125, "cannot write folder"),
        (&["--redirect", "start.obj", "out.exe"], 1, "is not a Windows program"),
    ] {
        let (found, text) = on_windows(words);
        assert!(
            found == status && text.contains(expected) && text.lines().count() == 1,
            "{words:?}: {text}"
        );
    }
    assert_eq!(fs::read_dir(folder).unwrap().count(), count);
    assert!(fs::read(folder.join("main.exe")).unwrap() == input);
}

pub fn programs_that_others_built(processor: Processor) {
    let (oxprintf, dlls) = (launcher(), processor.programs());
    run(&mut command!("ci/redirect-programs {oxprintf} {dlls}"));
    let (top, scripts) = (&root().join("target/windows-programs"), &root().join("benches/windows"));
    for (program, script) in [("python.exe", "lua.py"), ("Library/bin/tclsh.exe", "lines.tcl")] {
        let [before, after] = [("before", "i.nf"), ("after", "inf")].map(|(folder, infinity)| {
            let text = run_bytes(
                wine(top.join(folder).join(program)).args([script, "20000"]).current_dir(scripts),
            );
            let (first, rest) = text.split_at(text.iter().position(|&it| it == b'\n').unwrap());
            assert_eq!(
                first.trim_ascii(),
                infinity.as_bytes(),
                "the wrong library answered {program}"
            );
            rest.to_vec()
        });
        assert!(before.len() > 500_000 && before == after, "{program} prints other bytes");
    }

    // Microsoft signed this one.
    let (signed, copy) =
        (&top.join("before/msvcp140.dll"), &scratch("windows/signed").join("copy.dll"));
    let refusal = command!("env {oxprintf} --redirect {signed} {copy}").output().unwrap();
    assert!(String::from_utf8_lossy(&refusal.stderr).contains("is signed") && !copy.exists());
    run(&mut command!("env {oxprintf} --redirect --drop-signature {signed} {copy}"));
    let headers = run(&mut command!("llvm-readobj-19 --file-headers --coff-imports {copy}"));
    assert!(headers.contains("CertificateTableSize: 0x0\n") && headers.contains("oxucrt.dll"));
}
