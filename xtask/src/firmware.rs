//! The archive for a microcontroller or for wasm, which shows only the API.

use std::collections::BTreeSet;
use std::fs::File;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use xshell::{Cmd, Shell, cmd};

use crate::files::{self, DATA};
use crate::members::{Member, integer_twin, members_in};
use crate::{archive, project, rust};

pub const FOLDER: &str = "target/firmware";
/// With the shortest floats, the archive would be larger than picolibc's printf.
pub const DEFAULT_FEATURES: &str = "no-shortest";
const ARCHIVE: &str = "liboxprintf.a";
const SPECS: [&str; 3] = ["oxprintf.specs", "oxprintf-c.ld", "oxprintf-c_nano.ld"];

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
    // Each small member is built into the same file, so two builds of one target must take turns.
    let turn = File::create(sh.create_dir(work)?.join("lock"))?;
    turn.lock()?;
    let options =
        ["--crate-type=staticlib", "--profile", profile, "--features", &features.join(",")];
    cargo(sh, target, work)?.args(options).env("OXPRINTF_ARCHIVE", "1").run()?;
    let built = &work.join(target).join(profile).join("liboxprintf.a");

    let member = |feature: &str, jumps: &str| -> Result<Vec<u8>> {
        let options = ["--package=replaceable", "--profile", profile, "--features", feature];
        // For LTO, the object would hold no code.
        let no_lto = ["--", "-Clinker-plugin-lto=no", "-Cembed-bitcode=no"];
        cargo(sh, target, work)?.args(options).args(no_lto).env("OXPRINTF_JUMPS", jumps).run()?;
        archive::object_of(&built.with_file_name("libreplaceable.rlib"), "replaceable")
    };
    let mut objects = Vec::new();
    // Of two members that define a name, the linker takes the first.
    match target {
        // wasi-libc's own `puts` and `putchar` use its streams, as the other standard names do there.
        "wasm32-wasip1" => {
            objects.push(("oxprintf.o".into(), archive::object_of(built, "oxprintf")?))
        }
        "wasm32-unknown-unknown" => {
            for name in ["puts", "putchar"] {
                objects.push((format!("{name}.o"), member(name, "")?));
            }
            objects.push(("oxprintf.o".into(), linked(sh, "wasm", built, "")?));
        }
        _ => {
            let api = archive::defined(built, &project::names(sh, None)?)?;
            let table = sh.read_file("packaging/members.txt")?;
            let members = members_in(&table, &api);
            for (name, assembly) in members.iter().flat_map(|it| it.objects(target)) {
                objects.push((name, edited(sh, member("jumps", &assembly)?, [])?));
            }
            objects.push(("oxprintf.o".into(), main_object(sh, built, api, &members)?));
            for name in SPECS {
                let file = sh.current_dir().join("packaging/specs").join(name);
                files::copy(&file, &out.join(target).join(name), DATA)?;
            }
        }
    }
    let path = out.join(target).join(ARCHIVE);
    files::write(&path, &archive::of(&objects)?, DATA)?;
    println!("{}", path.display());
    Ok(())
}

/// What a build of `target` leaves in `out`.
pub fn files_of(out: &Path, target: &str) -> impl Iterator<Item = PathBuf> {
    let names =
        [ARCHIVE].into_iter().chain(SPECS.into_iter().filter(|_| !target.starts_with("wasm")));
    names.map(move |name| out.join(target).join(name))
}

fn cargo<'s>(sh: &'s Shell, target: &str, work: &Path) -> Result<Cmd<'s>> {
    let cargo = rust::cargo(sh, Some(target), work)?.args(["--quiet", "--lib"]);
    if !target.starts_with("thumb") && !target.starts_with("arm") {
        return Ok(cargo);
    }
    // Firmware may make every unaligned access trap. Rust warns that it does not know this feature.
    let given = sh.var("RUSTFLAGS").unwrap_or_default();
    Ok(cargo.env("RUSTFLAGS", format!("{given} -Ctarget-feature=+strict-align -Awarnings")))
}

/// One object, with private copies of the compiler's helper routines that it calls.
fn linked(sh: &Shell, flavor: &str, built: &Path, script: &str) -> Result<Vec<u8>> {
    let work = sh.create_temp_dir()?;
    let [own, script_file, object] = ["own.o", "script.ld", "all.o"].map(|it| work.path().join(it));
    sh.write_file(&own, archive::object_of(built, "oxprintf")?)?;
    sh.write_file(&script_file, script)?;
    let (lld, script) = (rust::lld(sh)?, (!script.is_empty()).then_some(script_file));
    cmd!(sh, "{lld} -flavor {flavor} -r {own} {script...} {built} -o {object}").quiet().run()?;
    files::read(&object)
}

/// The standard names are weak, so that firmware may have its own.
fn main_object(
    sh: &Shell,
    built: &Path,
    mut api: BTreeSet<String>,
    members: &[Member<'_>],
) -> Result<Vec<u8>> {
    let of_members: BTreeSet<&str> = members.iter().flat_map(Member::functions).collect();
    api.retain(|name| !of_members.contains(&**name));
    let twins = api.iter().filter_map(|name| Some((integer_twin(name)?, &**name)));
    let for_members = of_members.iter().map(|&name| (format!("__ox_{name}"), name));
    // Much of newlib has an `assert` inside. `-u _printf_float` would link newlib-nano's code for floats.
    let others = [("fiprintf".into(), "fprintf"), ("_printf_float".into(), "0")];
    let aliases: Vec<(String, &str)> = twins.chain(for_members).chain(others).collect();
    let script: String = aliases.iter().map(|(a, b)| format!("{a} = {b};\n")).collect();

    let names = api.iter().chain(aliases.iter().map(|it| &it.0)).map(String::as_str);
    let names = names.chain(["__ox_if_floats_are_chosen", "__ox_libc_stdout"]);
    let global = names.clone().map(|name| format!("--keep-global-symbol={name}"));
    let standard = names.filter(|name| !project::is_portable(name.trim_start_matches("__")));
    let weak = standard.map(|name| format!("--weaken-symbol={name}"));
    edited(sh, linked(sh, "gnu", built, &script)?, global.chain(weak))
}

fn edited(
    sh: &Shell,
    object: Vec<u8>,
    options: impl IntoIterator<Item = String>,
) -> Result<Vec<u8>> {
    let work = sh.create_temp_dir()?;
    let path = &work.path().join("object.o");
    sh.write_file(path, object)?;
    // Beside an object with that note about its stack, GNU ld warns of all of gcc's, which have none.
    let strip = ["--strip-debug", "-R", ".llvmbc", "-R", ".llvmcmd", "-R", ".note.GNU-stack"];
    rust::objcopy(sh)?.args(options).args(strip).arg(path).run()?;
    files::read(path)
}
