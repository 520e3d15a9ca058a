//! What the DLLs export, import and are marked with.

use std::collections::BTreeSet;
use std::path::Path;

use regex_lite::Regex;

use super::toolchain::Processor::{self, Arm64, X86};
use crate::common::pe::ucrt_names;
use crate::common::{STRICT, command, promised_on, run, scratch};
use crate::linux::cross_tools;
use crate::passes;

/// The values of one key in a table of a module.
pub fn listed(module: &Path, table: &str, key: &str) -> BTreeSet<String> {
    let listing = run(&mut command!("llvm-readobj-19 --coff-{table} {module}"));
    let values = listing.lines().filter_map(|it| it.trim().strip_prefix(key)?.strip_prefix(": "));
    values.map(str::to_owned).collect()
}

pub fn check_names(processor: Processor, dll: &Path) {
    let promised = promised_on(|host| host == "ucrt" || host == "ucrt-x86" && processor != Arm64);
    assert_eq!(listed(dll, "exports", "Name"), promised);
    assert_eq!(listed(dll, "imports", "Name"), ["ucrtbase.dll".to_owned()].into());
    for import in listed(dll, "imports", "Symbol") {
        assert!(ucrt_names().contains(&import.split(' ').next().unwrap()), "{import}");
    }
}

pub fn dll(processor: Processor) {
    let dll = &processor.libraries().join("oxprintf.dll");
    check_names(processor, dll);
    let marks = run(&mut command!(
        "llvm-readobj-19 --file-headers --coff-debug-directory --coff-load-config {dll}"
    ));
    let own: &[&str] = match processor {
        Arm64 => &["MACHINE_ARM64 "],
        X86 => &["MACHINE_I386", "CET_COMPAT", "NO_SEH|SEHandlerCount: [1-9]"],
        _ => &["MACHINE_AMD64", "CET_COMPAT"],
    };
    for mark in
        ["GUARD_CF", "CF_FUNCTION_TABLE_PRESENT", "GuardCFFunctionCount: [1-9]"].iter().chain(own)
    {
        assert!(Regex::new(mark).unwrap().is_match(&marks), "the DLL lacks {mark}");
    }
}

pub fn forwarder(processor: Processor) {
    let (dll, forwarder) =
        (&processor.programs().join("oxprintf.dll"), &processor.programs().join("oxucrt.dll"));
    let (ours, names) = (listed(dll, "exports", "Name"), listed(forwarder, "exports", "Name"));
    let target = |name: &String| {
        format!("{}.{name}", if ours.contains(name) { "oxprintf" } else { "ucrtbase" })
    };
    let targets = listed(forwarder, "exports", "ForwardedTo");
    assert_eq!(targets, names.iter().map(target).collect());
    assert_eq!(targets.iter().filter(|it| it.starts_with("oxprintf.__stdio_common_")).count(), 14);
    assert_eq!(listed(forwarder, "imports", "Name"), ["oxprintf.dll".to_owned()].into());

    let theirs = match processor {
        Arm64 => ucrt_names().into_iter().map(str::to_owned).collect(),
        _ => listed(&processor.microsofts_runtime(), "exports", "Name"),
    };
    let missing: Vec<_> = theirs.difference(&names).filter(|it| !it.starts_with("_o_")).collect();
    assert!(theirs.len() > 1000 && missing.is_empty(), "{missing:?}");
}

/// Wine cannot run ARM64 here. A Linux program maps the DLL, and calls it as Windows code would.
pub fn calling_convention(processor: Processor) {
    let (program, dll) =
        (&scratch("windows/arm64").join("main"), processor.libraries().join("oxprintf.dll"));
    run(&mut command!(
        "clang-19 --target=aarch64-linux-gnu -fuse-ld=lld -static -O1 {STRICT...} c_tests/windows/arm64.c -o {program}"
    ));
    let (_, qemu) = cross_tools("aarch64-unknown-linux-gnu");
    passes(&mut command!("env {qemu...} {program} {dll}"));
}
