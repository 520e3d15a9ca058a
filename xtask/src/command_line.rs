//! The tasks and their options.

use std::path::PathBuf;

xflags::xflags! {
    /// Builds, installs and packs oxprintf. It reads CC, LDFLAGS, LD, OBJCOPY and DEBUG_INFO.
    cmd xtask {
        /// The top of the source, if that has moved since this program was built.
        optional --source folder: PathBuf
        /// Rust's name of the machine to build for.
        optional --target target: String

        /// Build the libraries and the launcher.
        cmd build {
            /// Write only the libraries, and all into this folder.
            optional --out folder: PathBuf
            /// After `--`, a C compiler and its flags. It takes the place of CC and of the target.
            repeated compiler: String
        }
        /// Make an archive from `cargo build` show only the API, with weak standard names.
        cmd seal {
            required input: PathBuf
            required output: PathBuf
        }
        /// Write target/firmware/TARGET/liboxprintf.a.
        cmd firmware {
            /// The default is `no-shortest`. Any list includes `small`, but an empty one gives the build for speed.
            optional --features list: String
            /// The folder to use in the place of target/firmware.
            optional --out folder: PathBuf
        }
        /// Install what was built. It needs no Rust.
        cmd install {
            /// The default is /usr/local.
            optional --prefix folder: PathBuf
            /// The default is `lib`, in the prefix.
            optional --libdir folder: PathBuf
            /// A staging folder, put before every path.
            optional --destdir folder: PathBuf
            /// Remove the same files instead.
            optional --remove
        }
        /// Build, and write an archive to target/dist that works wherever it is unpacked.
        cmd dist {}
        /// Build for every microcontroller, and write one such archive of them all.
        cmd dist-firmware {}
        /// Write an archive of the source with its crates, which builds with no network.
        cmd dist-source {}
    }
}
