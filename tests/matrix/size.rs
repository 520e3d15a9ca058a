//! The tables of docs/small-targets.md: the flash, stack and instructions that the functions take, the
//! flash of a log callback in Rust, and the size of a wasm module.
//!
//! A log callback is a `variadic!` function that sends its text to a UART, with no `std`, built as the
//! archive is. Each wasm module is stripped, and those in Rust have `std`, LTO and `panic = "abort"`.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use crate::board::{Board, Libc};
use crate::common::figures::Table;
use crate::common::{STRICT, command, root, run, scratch};
use crate::{bare, costs, cross_cargo, firmware, rust_programs, words};

const M0: &str = "thumbv6m-none-eabi";
const M3: &str = "thumbv7m-none-eabi";
const WASM: &str = "wasm32-unknown-unknown";
const M4F: &str = "thumbv7em-none-eabihf";

const STUBS: &str = "c_tests/firmware/stubs.c";

static PROGRAM: LazyLock<PathBuf> = LazyLock::new(|| scratch("costs/size").join("program"));

/// A printf to measure.
struct Subject<'t> {
    board: Board<'t>,
    /// The linker's arguments that bring it.
    library: Vec<String>,
}

impl<'t> Subject<'t> {
    fn archive(target: &'t str, libc: Libc, path: &Path) -> Self {
        Self { board: Board::new(target, libc), library: vec![path.display().to_string()] }
    }

    /// Gives the command that runs the program.
    fn link(&self, flags: &[&str]) -> Command {
        let mut linker = self.board.linker(&PROGRAM);
        run(linker.args(["-fno-builtin", "-Wno-unused-function"]).args(flags).args(&self.library));
        self.board.runner(&PROGRAM)
    }

    fn flash(&self, flags: &[&str]) -> String {
        let bytes = |calls: &[&str], library: Vec<String>| -> u64 {
            // picolibc's usual start-up code calls printf itself.
            let board = Board { picolibc_start: "minimal", ..self.board.clone() };
            Self { board, library }.link(&[flags, calls, &["benches/size/flash.c"]].concat());
            let sizes = run(Command::new("llvm-size-19").arg(&*PROGRAM));
            let text_and_data = &words(sizes.lines().nth(1).unwrap())[..2];
            text_and_data.iter().map(|it| it.parse::<u64>().unwrap()).sum()
        };
        (bytes(&["-DCALLS"], self.library.clone()) - bytes(&[], Vec::new())).to_string()
    }

    fn stack(&self, flags: &[&str]) -> String {
        run(&mut self.link(&[flags, &["benches/size/stack.c"]].concat())).trim().into()
    }

    fn instructions(&self, arguments: &str) -> usize {
        let log = &PROGRAM.with_file_name("log");
        costs::count(&format!("snprintf(text, sizeof text, {arguments})"), log, |flags| {
            run(self.link(&flags).args(["-singlestep", "-d", "exec,nochain", "-D"]).arg(log));
        })
    }
}

fn head(cells: &str) -> Table {
    vec![cells.split(" | ").map(str::to_owned).collect()]
}

pub fn tables() -> Vec<Table> {
    [vec![builds(), default_stack()], peers(M4F, "M4F"), peers(M0, "M0"), vec![callbacks(), wasm()]]
        .concat()
}

fn cargos_archive<'t>(target: &'t str, features: &str) -> Subject<'t> {
    Subject::archive(target, Libc::None, &bare::archive(target, features, "size"))
}

fn quoted(features: &str) -> String {
    if features.is_empty() { "none".into() } else { format!("`{features}`") }
}

fn builds() -> Table {
    let mut table = head("build | features | flash, M3 | stack, M3 | flash, M0 | stack, M0");
    for (name, kept, features) in bare::BUILDS {
        let subjects = [M3, M0].map(|target| cargos_archive(target, features));
        let figures = subjects.iter().flat_map(|it| [it.flash(&[]), it.stack(&[kept])]);
        table.push([name.into(), quoted(features)].into_iter().chain(figures).collect());
    }
    table
}

fn default_stack() -> Table {
    let mut table =
        head("stack of the default archive | integers, M4F | doubles, M4F | all, M4F | all, M0");
    let printf = "-DTAKES_NO_BUFFER -DMEASURED=printf";
    let on_libc = format!("{printf} {STUBS}");
    let archives = [M4F, M0].map(|target| (target, firmware::archive(target)));
    for (name, libc, flags) in [
        ("`snprintf`", Libc::None, String::new()),
        ("`printf` to a hook", Libc::None, format!("{printf} -DFIRST=ox_set_output_hook(hook,0)")),
        ("`printf` on newlib-nano", Libc::Nano, on_libc.clone()),
        ("`printf` on picolibc", Libc::Picolibc, on_libc.clone()),
        ("`printf` on the full newlib", Libc::Newlib, on_libc.clone()),
        ("the same, unbuffered", Libc::Newlib, format!("{on_libc} -DFIRST=setbuf(stdout,0)")),
        (
            "`ox_logf` to a handler",
            Libc::None,
            "-DTAKES_NO_BUFFER -DMEASURED=ox_logf -DFIRST=ox_set_log_handler(handler,0)".into(),
        ),
    ] {
        let doubles = "(GNU_SYNTAX|FLOATS|HEX_FLOATS|LONG_DOUBLES)";
        let columns =
            [(0, "GNU_SYNTAX"), (0, doubles), (0, "DEFAULT_FIRMWARE"), (1, "DEFAULT_FIRMWARE")];
        let figures = columns.map(|(index, kept)| {
            let ((target, archive), flags) = (&archives[index], format!("{flags} -DKEPT={kept}"));
            let flags: Vec<&str> = flags.split_whitespace().collect();
            let mut subject = Subject::archive(target, libc, archive);
            // The program's own arithmetic needs helper routines on an M0.
            subject.library.extend(words(&run(subject.board.gcc().arg("-print-libgcc-file-name"))));
            subject.stack(&flags)
        });
        table.push([name.into()].into_iter().chain(figures).collect());
    }
    table
}

fn callbacks() -> Table {
    let mut table = head(
        "features of a log callback | C archive | `to_closure` | `to_fmt` | `display` | `format`",
    );
    for features in ["", "small", "small,no-float,no-wide"] {
        let mut row = vec![quoted(features), cargos_archive(M3, features).flash(&[])];
        let profile = if features.is_empty() { "fast" } else { "small" };
        for handler in ["to_closure", "to_fmt", "display", "format"] {
            let mut cargo = cross_cargo("build", M3, "size/callback");
            cargo.args(["--manifest-path=benches/size/callback/Cargo.toml", "--profile", profile]);
            let of_core =
                features.split_terminator(',').map(|it| format!("--features=oxprintf-core/{it}"));
            run(cargo.args(["--features", handler]).args(of_core));
            let archive = root().join(format!("target/size/callback/{M3}/{profile}/libcallback.a"));
            row.push(Subject::archive(M3, Libc::None, &archive).flash(&["-DIN_RUST"]));
        }
        table.push(row);
    }
    table
}

fn wasm() -> Table {
    let in_c = |library: &Path| {
        let mut linker = Board::new(WASM, Libc::None).linker(&PROGRAM);
        run(linker.args(["-DCALLS", "-Wl,--strip-all", "benches/size/flash.c"]).arg(library));
        PROGRAM.metadata().unwrap().len()
    };
    let in_rust = |profile, features| {
        rust_programs::module("size/module", profile, features).metadata().unwrap().len()
    };
    let mut table = head("a wasm module that calls `snprintf` | bytes");
    for (name, size) in [
        ("in C, with the archive", in_c(&firmware::archive(WASM))),
        ("in C, with wasi-libc", in_c(Path::new("/usr/lib/wasm32-wasi/libc.a"))),
        ("in Rust, with `small`", in_rust("small", "oxprintf-exports/small")),
        (
            "the same, with `no-shortest`",
            in_rust("small", "oxprintf-exports/small,oxprintf-exports/no-shortest"),
        ),
        (
            "with `small` and `all-functions`",
            in_rust("small", "oxprintf-exports/small,oxprintf-exports/all-functions"),
        ),
        ("in Rust, with no feature and `opt-level = 3`", in_rust("fast", "")),
    ] {
        table.push(vec![name.into(), size.to_string()]);
    }
    table
}

/// One table of size and one of speed.
fn peers(target: &str, processor: &str) -> Vec<Table> {
    let oracle = &PROGRAM.with_file_name("glibc");
    run(&mut command!("cc {STRICT...} -Wno-unused-function benches/size/glibc.c -o {oracle}"));
    let exact_hashes = words(&run(&mut Command::new(oracle)));
    let mut sizes = head(&format!(
        "size on an {processor} | flash | flash, `printf` | stack, integers | stack, doubles | exact `%lld` | exact doubles"
    ));
    let mut speeds = head(&format!(
        "instructions on an {processor} | short line | log line | `%.3f` | worst `%g`"
    ));
    let peer =
        |libc, flags: &str| Subject { board: Board::new(target, libc), library: words(flags) };
    let no_system = "--specs=nosys.specs -Wl,--defsym=end=ram_start+1M,--no-warnings";
    let ours = format!("{} {no_system}", firmware::archive(target).display());
    for (name, subject) in [
        ("oxprintf", peer(Libc::Nano, &ours)),
        (
            "newlib-nano, `-u _printf_float`",
            peer(Libc::Nano, &format!("-u _printf_float {no_system}")),
        ),
        ("picolibc", peer(Libc::Picolibc, "")),
    ] {
        // It prints the stack and a hash of the text, for integers and then for doubles.
        let found = words(&run(&mut subject.link(&["benches/size/peers.c"])));
        let exact = |at: usize| if found[2 * at + 1] == exact_hashes[at] { "yes" } else { "no" };
        let flash = [subject.flash(&[]), subject.flash(&["-DTO_STDOUT"])];
        sizes.push(
            [name, &flash[0], &flash[1], &found[0], &found[2], exact(0), exact(1)]
                .map(Into::into)
                .into(),
        );

        let usual = [
            r#""%s: %5d %08x", "sensor", 1234, 0xbeefu"#,
            r#""[%lu] rx %u/%u id=%02x\r\n", 1234567ul, 170u, 1500u, 0x2au"#,
            r#""%.3f", 23.4567"#,
        ];
        // The largest double has the most digits before its point, and the smallest have the most after it.
        let extremes = ["0x1.fffffffffffffp1023", "0x0.fffffffffffffp-1022", "0x1p-1074"];
        let worst = extremes.iter().map(|it| subject.instructions(&format!("\"%g\", {it}"))).max();
        let counts = usual.iter().map(|it| subject.instructions(it)).chain(worst);
        speeds.push([name.into()].into_iter().chain(counts.map(|it| it.to_string())).collect());
    }
    vec![sizes, speeds]
}
