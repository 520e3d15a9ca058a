//! Has bindgen declare libxml2's functions for the target.

use std::env;
use std::path::Path;

fn main() {
    let bindings = bindgen::builder()
        .header_contents("libxml2.h", "#include <libxml/parser.h>")
        .clang_arg("-I/usr/include/libxml2")
        .allowlist_function("xmlSetGenericErrorFunc|xmlParseMemory|xmlStrVPrintf")
        .opaque_type("_xmlDoc")
        .layout_tests(false)
        .generate()
        .expect("this needs Debian's libxml2-dev and libclang");
    bindings.write_to_file(Path::new(&env::var("OUT_DIR").unwrap()).join("libxml2.rs")).unwrap();
}
