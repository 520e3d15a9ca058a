// What not every glibc has. Both `newer.rs` and the build script include this.
newer! {
    // From 2.32.
    ERROR_NAME: extern "C" fn(c_int) -> *const c_char = "strerrorname_np";
    ERROR_MESSAGE: extern "C" fn(c_int) -> *const c_char = "strerrordesc_np";
    SINGLE_THREADED: &'static AtomicU8 = "__libc_single_threaded";
    // In libpthread before 2.34.
    PUSH_CLEANUP: unsafe extern "C" fn(*mut c_void, *const (), *const ()) = "_pthread_cleanup_push";
    POP_CLEANUP: unsafe extern "C" fn(*mut c_void, c_int) = "_pthread_cleanup_pop";
    // From 2.34, only the shared library has these, and only for old programs.
    PUSH_AND_DEFER: unsafe extern "C" fn(*mut c_void, *const (), *const ()) = "_pthread_cleanup_push_defer";
    POP_AND_RESTORE: unsafe extern "C" fn(*mut c_void, c_int) = "_pthread_cleanup_pop_restore";
    // From 2.35.
    FIND_OBJECT: unsafe extern "C" fn(*const u8, *mut c_void) -> c_int = "_dl_find_object";
}
