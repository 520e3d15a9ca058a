//! The committed header is what cbindgen makes of the exports, and it compiles everywhere.

mod common;

use std::fs;

use std::os::unix::process::ExitStatusExt;

use common::{Language, Link, Program, compiler, root, run, scratch};

/// The files that define `ox_*`, with the condition under which C sees each.
const SOURCES: [(&str, Option<&str>); 6] = [
    ("basic", None),
    ("wide", None),
    ("hosted", Some("hosted")),
    ("no_libc", Some("no_libc")),
    ("log", None),
    ("safety", None),
];

/// cbindgen does not expand macros, but what stands inside `variadic!` is plain Rust.
fn unwrap_variadics(source: &str) -> String {
    let mut is_inside = false;
    let mut plain = String::new();
    for line in source.lines().filter(|line| !line.starts_with("//!")) {
        match line {
            "variadic! {" => is_inside = true,
            "}" if is_inside => is_inside = false,
            _ => plain += &format!("{line}\n"),
        }
    }
    // It would print a `VaList` as `...`.
    let plain = plain.replace("args: ...", "_: ...").replace("VaList<'_>", "va_list");
    plain.replace("cfg_attr(not(by_table), unsafe(no_mangle))", "unsafe(no_mangle)")
}

/// Adds what cbindgen has no setting for: the calling convention and the format annotations.
fn annotate(line: &str) -> String {
    let line = line
        .replace("const char *", "char const *")
        .replace("const wchar_t *", "wchar_t const *")
        .replace("(*ox_", "(OX_CALL *ox_");
    let Some((head, tail)) = line.split_once("ox_").filter(|_| line.starts_with("OX_API")) else {
        return wrap(line);
    };
    let tail = tail.trim_end_matches(';');
    let attribute = match tail.split(", ").position(|it| it.contains("char const *format")) {
        Some(at) if tail.contains("...") => format!("\n    OX_FORMAT({}, {})", at + 1, at + 2),
        Some(at) => format!("\n    OX_FORMAT({}, 0)", at + 1),
        None if tail.contains("*trusted") => " OX_FORMAT_ARG(2)".into(),
        None => String::new(),
    };
    let tail = tail.replace("char const *format", "OX_FORMAT_STRING char const *format");
    wrap(format!("{head}OX_CALL ox_{tail}")) + &attribute + ";"
}

fn wrap(line: String) -> String {
    match line.get(..100).and_then(|start| start.rfind(", ")) {
        Some(comma) if line.ends_with([')', ';']) => {
            format!("{},\n    {}", &line[..comma], &line[comma + 2..])
        }
        _ => line,
    }
}

fn generate() -> String {
    let mut exports = String::new();
    for (name, condition) in SOURCES {
        let source = fs::read_to_string(
            root().join(format!("oxprintf-exports/src/exports/portable/{name}.rs")),
        )
        .unwrap();
        let condition = condition.map(|it| format!("#[cfg({it})]")).unwrap_or_default();
        exports += &format!("{condition} mod {name} {{\n{}}}\n", unwrap_variadics(&source));
    }
    let path = scratch("header").join("exports.rs");
    fs::write(&path, exports).unwrap();

    let config = cbindgen::Config::from_file(root().join("cbindgen.toml")).unwrap();
    let mut header = Vec::new();
    let builder = cbindgen::Builder::new().with_config(config).with_src(path);
    builder.generate().unwrap().write(&mut header);
    let header = String::from_utf8(header)
        .unwrap()
        .replace("@VERSION@", env!("CARGO_PKG_VERSION"))
        .replace("@MAJOR@", env!("CARGO_PKG_VERSION_MAJOR"))
        .replace("@MINOR@", env!("CARGO_PKG_VERSION_MINOR"))
        .replace("@PATCH@", env!("CARGO_PKG_VERSION_PATCH"));
    // Neighbours under one condition share one #if.
    let header = header.replace("#endif\n\n#if defined(OXPRINTF_HOSTED)\n/**", "\n/**");
    let header: String = header.lines().map(|line| annotate(line) + "\n").collect();
    let (declarations, end) = header.split_at(header.rfind("\n#ifdef __cplusplus").unwrap());
    [declarations, include_str!("../packaging/checks.h"), end].concat()
}

#[test]
fn header_matches_the_exports() {
    let header = generate();
    // A crate's package cannot reach outside its folder.
    for path in ["include", "oxprintf-exports/include"].map(|it| root().join(it).join("oxprintf.h"))
    {
        if std::env::var_os("OXPRINTF_WRITE_HEADER").is_some() {
            fs::write(&path, &header).unwrap();
        }
        assert!(
            fs::read_to_string(&path).unwrap() == header,
            "{path:?} has drifted: `make header`"
        );
    }
}

fn syntax_check(
    language: Language,
    flags: &[&str],
    name: &str,
    source: &str,
) -> std::process::Command {
    let path = scratch(name).join("use.txt");
    fs::write(&path, source).unwrap();
    let mut command = compiler(language);
    let kind = if language == Language::C { "-xc" } else { "-xc++" };
    command.args(["-fsyntax-only", "-pedantic", kind]).args(flags).arg(path);
    command
}

#[test]
fn header_compiles_without_warnings() {
    let (ours, stdio) = ("#include <oxprintf.h>\n", "#include <stdio.h>\n");
    let body = r#"#if OXPRINTF_VERSION_NUMBER < 1000
        #error
        #endif
        int main(void) {
            int (*print)(char *, char const *, ...) = ox_sprintf;
            char text[9];
            ox_snprintf(text, sizeof text, "%d", print(text, "a") + ox_sprintf(text, "b") > 0);
            return ox_printf(ox_fmtcheck("%x", "%d"), 1);
        }
"#;
    for standard in ["c99", "c11", "c2x", "c++11", "c++17", "c++20"] {
        let language = if standard.contains('+') { Language::Cpp } else { Language::C };
        for includes in [[ours, stdio], [stdio, ours], [ours, ours]] {
            for fortify in ["-U_FORTIFY_SOURCE", "-D_FORTIFY_SOURCE=2", "-D_FORTIFY_SOURCE=3"] {
                let flags = [&format!("-std={standard}"), "-Wformat=2", "-fbuiltin", fortify];
                run(&mut syntax_check(language, &flags, "header-use", &(includes.concat() + body)));
            }
        }
    }
}

#[test]
fn header_lets_the_compiler_check_formats() {
    for call in ["ox_logf(\"%s\", 1)", "ox_snprintf(0, 0, \"%d\")", "ox_cbprintf(0, 0, \"%f\", 1)"]
    {
        let source = format!("#include <oxprintf.h>\nint main(void) {{ return {call}; }}\n");
        let output = syntax_check(Language::C, &[], "header-misuse", &source).output().unwrap();
        assert!(String::from_utf8_lossy(&output.stderr).contains("format"), "{call} passed");
    }
}

#[test]
fn header_lets_the_compiler_see_an_overflow() {
    let (long_text, large_size) =
        ("sprintf(text, \"%d is long\", n)", "snprintf(text, 9, \"%d\", n)");
    let (plain, fortified) = ("-U_FORTIFY_SOURCE", "-D_FORTIFY_SOURCE=2");
    for (language, fortify, call) in [
        (Language::C, plain, long_text),
        (Language::C, fortified, long_text),
        (Language::C, fortified, large_size),
        (Language::Cpp, plain, long_text),
        (Language::Cpp, fortified, large_size),
        (Language::ClangC, plain, long_text),
        (Language::ClangC, plain, large_size),
        (Language::ClangC, fortified, large_size),
    ] {
        let folder = scratch("header-overflow");
        let body = format!("int f(int n) {{ char text[4]; ox_{call}; return puts(text); }}");
        fs::write(folder.join("f.c"), format!("#include <oxprintf.h>\n{body}\n")).unwrap();
        let mut command = compiler(language);
        command.args(["-O2", "-fbuiltin", fortify, "-c", "f.c"]).current_dir(folder);
        let errors = String::from_utf8(command.output().unwrap().stderr).unwrap();
        let is_seen =
            errors.contains("-Werror=format-overflow") || errors.contains("destination buffer");
        assert!(is_seen, "{call}, {fortify}: {errors}");
    }
}

#[test]
fn fortify_ends_an_overflow_of_the_portable_face() {
    const SIGABRT: i32 = 6;
    for language in [Language::C, Language::Cpp, Language::ClangC] {
        for level in 1..=3 {
            let flags = ["-O2", "-fbuiltin", &format!("-D_FORTIFY_SOURCE={level}")];
            let source = "c_tests/setups/fortified.c";
            let program = Program::build_with(language, "fortified", source, Link::Shared, &flags);
            for function in ["sprintf", "vsprintf", "snprintf", "vsnprintf"] {
                assert!(run(program.command().args([function, "7"])).starts_with("ok "));
                let output = program.command().args([function, "8"]).output().unwrap();
                assert_eq!(output.status.signal(), Some(SIGABRT), "{function}, level {level}");
                assert!(
                    String::from_utf8_lossy(&output.stderr).contains("buffer overflow detected")
                );
            }
        }
    }
}
