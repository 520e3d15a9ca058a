//! The library that was built here, on the other glibcs that ci/fetch-glibc gets.

use std::fs;
use std::path::{Path, PathBuf};

use libtest_mimic::Trial;

use crate::common::linux::Linux;
use crate::common::table::rows_for;
use crate::common::{Link, command, library, root, run, scratch, update};
use crate::{each, passes};

pub fn trials() -> Vec<Trial> {
    each("glibcs", &["2.17", "2.28", "bullseye", "2.34", "trixie", "sid"], |release| {
        let linux = &with_glibc(release);
        linux.check_rows(&["linux", "glibc", "glibcs"]);
        audit_runs(linux);
    })
}

fn find(folder: &Path, name: &str) -> PathBuf {
    run(&mut command!("find -H {folder} -name {name}")).lines().next().unwrap().into()
}

fn with_glibc(release: &str) -> Linux {
    update("fetched", &mut command!("ci/fetch-glibc {release}"));
    // This machine's own unwinder needs a newer glibc.
    let old_libgcc = &root().join("target/glibc/old-libgcc");
    update("fetched", &mut command!("ci/fetch-debian bullseye {old_libgcc} libgcc-10-dev"));

    let top = root().join("target/glibc").join(release);
    let [tree, lib, locales] = &["tree", "lib", "locales"].map(|name| top.join(name));
    let (files, loader) =
        (find(&tree.join("usr"), "crt1.o").with_file_name(""), find(lib, "ld-linux*.so.?"));
    let variables = vec![("LOCPATH", locales.clone()), ("GCONV_PATH", files.join("gconv"))];
    let mut localedef = command!(
        "ci/build-locales {locales} {loader} --library-path {lib} {tree}/usr/bin/localedef"
    );
    run(localedef.envs(variables.clone()).env("I18NPATH", tree.join("usr/share/i18n")));
    let names =
        fs::read_dir(locales).unwrap().map(|it| it.unwrap().file_name().into_string().unwrap());

    let unwinder = find(old_libgcc, "libgcc_eh.a").with_file_name("");
    let [tree, lib, files, loader, unwinder] =
        [tree, lib, &files, &loader, &unwinder].map(|it| it.display());
    let flags = [
        format!("--sysroot={tree}"),
        format!("-B{files}"),
        format!("-L{lib}"),
        format!("-L{files}"),
    ];
    Linux {
        name: format!("glibc-{release}"),
        libraries: library(""),
        compiler: ["cc".into(), "-static-libgcc".into()].into_iter().chain(flags).collect(),
        dynamic_flags: vec![format!(
            "-Wl,--dynamic-linker={loader},--disable-new-dtags,-rpath,{lib}"
        )],
        all_static_flags: vec![format!("-L{unwinder}")],
        emulator: Vec::new(),
        variables,
        locales: names.chain(["C".into()]).collect(),
    }
}

fn audit_runs(linux: &Linux) {
    let folder = &scratch(&format!("{}/audit", linux.name));
    let row = rows_for(&["glibc"]).into_iter().find(|row| row.program == "glibc/streams.c");
    let (program, report) =
        (linux.build(&row.unwrap(), Link::Preload, folder), folder.join("report"));
    let mut audit = linux.command(&[], &library("oxprintf"), false);
    passes(audit.args(["--audit", "--report"]).args([&report, &program]).arg("host"));
    let report = fs::read_to_string(report).unwrap();
    assert!(report.contains("Is it worth it"), "{report}");
}
