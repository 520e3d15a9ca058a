//! Runs a Lua script. What it prints reaches the host in whole lines.

#![no_std]

use core::ffi::{c_char, c_int, c_void};

use oxprintf_exports::{Lines, Stream, set_output};

type State = *mut c_void;
type Function = unsafe extern "C" fn(State) -> c_int;

unsafe extern "C" {
    fn malloc(size: usize) -> *mut c_char;
    fn luaL_newstate() -> State;
    fn luaopen_base(state: State) -> c_int;
    fn luaopen_string(state: State) -> c_int;
    fn luaL_requiref(state: State, name: *const c_char, open: Function, is_global: c_int);
    fn luaL_loadstring(state: State, script: *const c_char) -> c_int;
    fn lua_callk(state: State, arguments: c_int, results: c_int, context: isize, next: usize);
    fn lua_close(state: State);
}

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    fn show_line(is_error: bool, start: *const u8, length: usize);
}

static LINES: Lines<200> = Lines::new(|stream, line| {
    // SAFETY: the host only reads the bytes.
    unsafe { show_line(stream == Stream::Stderr, line.as_ptr(), line.len()) };
    true
});

/// Room for the host to write a script in.
#[unsafe(no_mangle)]
extern "C" fn allocate(size: usize) -> *mut c_char {
    // SAFETY: any size is allowed.
    unsafe { malloc(size) }
}

/// # Safety
/// `script` is a C string.
#[unsafe(no_mangle)]
unsafe extern "C" fn run(script: *const c_char) {
    set_output(|stream, bytes| LINES.write(stream, bytes));
    // SAFETY: the state is checked, and a script that does not load stops the module before the call.
    unsafe {
        let state = luaL_newstate();
        assert!(!state.is_null());
        luaL_requiref(state, c"_G".as_ptr(), luaopen_base, 1);
        luaL_requiref(state, c"string".as_ptr(), luaopen_string, 1);
        luaL_loadstring(state, script);
        lua_callk(state, 0, 0, 0, 0);
        lua_close(state);
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    core::arch::wasm32::unreachable()
}
