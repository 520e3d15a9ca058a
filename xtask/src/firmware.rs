//! The archive for a microcontroller or for wasm, which shows only the API.

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::{Context, Result};
use xshell::{Cmd, Shell, cmd};

use crate::files::{self, DATA};
use crate::{archive, project, rust};

pub const FOLDER: &str = "target/firmware";

/// A row of packaging/members.txt.
struct Member<'t> {
    name: &'t str,
    is_also_in_main: bool,
    items: Vec<&'t str>,
}

pub fn build(sh: &Shell, target: Option<&str>, features: &str, out: &Path) -> Result<()> {
    let known = project::firmware_targets(sh)?;
    let target = target.filter(|&target| known.iter().any(|it| it == target));
    let target =
        target.with_context(|| format!("the target must be one of {}", known.join(", ")))?;
    let mut features: Vec<&str> = features.split([',', ' ']).filter(|it| !it.is_empty()).collect();
    // Features only take away, so any list is a `small` build. An empty one is the build for speed.
    let profile = if features.is_empty() { "release" } else { "small" };
    features.extend((profile == "small").then_some("small"));

    // With a folder for each target, Cargo can build several at once.
    let work = &out.join("build").join(target);
    let options =
        ["--crate-type=staticlib", "--profile", profile, "--features", &features.join(",")];
    cargo(sh, target, work)?.args(options).env("OXPRINTF_ARCHIVE", "1").run()?;
    let built = &work.join(target).join(profile).join("liboxprintf.a");

    let table = sh.read_file("packaging/members.txt")?;
    let mut members = if target.starts_with("wasm") { Vec::new() } else { members_in(&table) };
    members.retain(|member| member.name != "wide" || !features.contains(&"no-wide"));
    let mut objects = Vec::new();
    let mut add = |name: &str, feature: &str, jumps: &str| -> Result<()> {
        let options = ["--package=replaceable", "--profile", profile, "--features", feature];
        // For LTO, the object would hold no code.
        let no_lto = ["--", "-Clinker-plugin-lto=no", "-Cembed-bitcode=no"];
        cargo(sh, target, work)?.args(options).args(no_lto).env("OXPRINTF_JUMPS", jumps).run()?;
        let library = built.with_file_name("libreplaceable.rlib");
        objects.push((format!("{name}.o"), archive::object_of(&library, "replaceable")?));
        Ok(())
    };
    for member in &members {
        add(member.name, "jumps", &member.assembly(target))?;
    }
    // wasi-libc's own two use its streams, as the other standard names do there.
    if target != "wasm32-wasip1" {
        ["puts", "putchar"].iter().try_for_each(|name| add(name, name, ""))?;
    }
    // Of two members that define a name, the linker takes the first.
    objects.push(("oxprintf.o".into(), main_object(sh, target, built, &members)?));

    let path = out.join(target).join("liboxprintf.a");
    files::write(&path, &archive::of(&objects)?, DATA)?;
    println!("{}", path.display());
    Ok(())
}

fn cargo<'s>(sh: &'s Shell, target: &str, work: &Path) -> Result<Cmd<'s>> {
    let cargo = rust::cargo(sh, Some(target), work)?.args(["--quiet", "--lib"]);
    if !target.starts_with("thumb") {
        return Ok(cargo);
    }
    // Firmware may make every unaligned access trap. Rust warns that it does not know this feature.
    let given = sh.var("RUSTFLAGS").unwrap_or_default();
    Ok(cargo.env("RUSTFLAGS", format!("{given} -Ctarget-feature=+strict-align -Awarnings")))
}

/// One object, with private copies of the compiler's helper routines that it calls. The standard names
/// are weak, so that firmware may have its own.
fn main_object(sh: &Shell, target: &str, built: &Path, members: &[Member<'_>]) -> Result<Vec<u8>> {
    let work = sh.create_temp_dir()?;
    let [own, script, object] =
        ["own.o", "aliases.ld", "oxprintf.o"].map(|it| work.path().join(it));
    sh.write_file(&own, archive::object_of(built, "oxprintf")?)?;
    if target == "wasm32-wasip1" {
        return files::read(&own);
    }
    let lld = rust::lld(sh)?;
    if target.starts_with("wasm") {
        cmd!(sh, "{lld} -flavor wasm -r {own} {built} -o {object}").quiet().run()?;
        return files::read(&object);
    }

    let mut api = archive::defined(built, &project::names(sh, None)?)?;
    for name in members.iter().filter(|it| !it.is_also_in_main).flat_map(Member::functions) {
        api.remove(name);
    }
    let aliases = aliases(&api, members);
    sh.write_file(
        &script,
        aliases.iter().map(|(a, b)| format!("{a} = {b};\n")).collect::<String>(),
    )?;
    // With `--oslib=semihost`, the -u brings the function for the debugger's console.
    cmd!(sh, "{lld} -flavor gnu -r -u sys_semihost_putc {own} {script} {built} -o {object}")
        .quiet()
        .run()?;

    let names = api.iter().chain(aliases.iter().map(|it| &it.0)).map(String::as_str);
    let names = names.chain(["__ox_with_doubles"]);
    let global = names.clone().map(|name| format!("--keep-global-symbol={name}"));
    let standard = names.filter(|name| !project::is_portable(name.trim_start_matches("__")));
    let weak = standard.map(|name| format!("--weaken-symbol={name}"));
    let strip = ["--strip-debug", "-R", ".llvmbc", "-R", ".llvmcmd"];
    rust::objcopy(sh)?.args(global).args(weak).args(strip).arg(&object).run()?;
    files::read(&object)
}

/// Each second name, and what it stands for.
fn aliases(api: &BTreeSet<String>, members: &[Member<'_>]) -> Vec<(String, String)> {
    let twins = api.iter().filter_map(|name| Some((integer_twin(name)?, name.clone())));
    let for_members =
        members.iter().flat_map(Member::functions).map(|it| (format!("__ox_{it}"), it.into()));
    // picolibc's variants for integers.
    let variants = ["i", "l", "m"].map(|it| (format!("__{it}_vfprintf"), "__d_vfprintf".into()));
    // `-u _printf_float` would link newlib-nano's code for floats.
    twins.chain(for_members).chain(variants).chain([("_printf_float".into(), "0".into())]).collect()
}

/// newlib's form without floats, such as `sniprintf`, if the function has one.
fn integer_twin(name: &str) -> Option<String> {
    let (start, end) = name.split_once("printf")?;
    let place = start.trim_start_matches('_').trim_start_matches('v');
    let has_twin =
        ["", "f", "s", "sn", "as", "asn", "d"].contains(&place) && ["", "_r"].contains(&end);
    has_twin.then(|| format!("{start}iprintf{end}"))
}

fn members_in(table: &str) -> Vec<Member<'_>> {
    let rows = table.lines().filter(|row| !row.starts_with('#')).map(str::split_whitespace);
    rows.filter_map(|mut words| {
        let (name, is_also_in_main) = (words.next()?, words.next()? == "both");
        Some(Member { name, is_also_in_main, items: words.collect() })
    })
    .collect()
}

impl<'t> Member<'t> {
    /// Those that the main object implements.
    fn functions(&self) -> impl Iterator<Item = &'t str> {
        self.items.iter().copied().filter(|item| !item.contains(['=', '+']))
    }

    fn assembly(&self, target: &str) -> String {
        let each =
            self.items.iter().map(|&item| match (item.strip_prefix('+'), item.split_once('=')) {
                (Some(name), _) => format!(".globl {name}\n"),
                (_, Some((name, to))) => jump(target, name, to),
                _ => {
                    let names = [item.to_owned()].into_iter().chain(integer_twin(item));
                    names.map(|name| jump(target, &name, &format!("__ox_{item}"))).collect()
                }
            });
        each.collect()
    }
}

/// A weak function that leaves all arguments as they are.
fn jump(target: &str, name: &str, to: &str) -> String {
    let body = match target.split('-').next().unwrap_or_default() {
        processor if processor.starts_with("riscv") => format!("tail {to}"),
        // Its branch is too short.
        "thumbv6m" => {
            format!("push {{r0, r1}}\nldr r0, ={to}\nstr r0, [sp, #4]\npop {{r0, pc}}\n.ltorg")
        }
        _ => format!("b.w {to}"),
    };
    format!(
        ".section .text.{name},\"ax\"\n.weak {name}\n.type {name},%function\n.balign 4\n\
         {name}:\n{body}\n.size {name}, . - {name}\n"
    )
}
