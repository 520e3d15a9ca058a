//! Stands before the functions that start a program, and announces each start in the ledger. A program
//! that cannot reach the ledger could not say so itself.
//!
//! This may run after `fork` or `vfork`, so it takes no lock.

use core::ffi::{c_char, c_int, c_void};
use core::ptr::null;

use libc::{FILE, pid_t};
use oxprintf_core::{VaList, variadic};
use oxprintf_exports::internal::{environment, keeping_errno, measured, set_errno, values_in};
use oxprintf_ledger::{LIBRARY, Program};

use crate::glibc::original;
use crate::successor::next;
use crate::{ledger, room, sandbox};

type Text = *const c_char;
type List = *const Text;

/// What `system` and `popen` run.
const SHELL: Text = c"/bin/sh".as_ptr();

/// Defines functions that start `$path` with the environment `$variables`, unless `$failure` holds of their result.
macro_rules! announced {
    ($(
        fn $name:ident($($parameter:ident: $type:ty),+) -> $result:ty
            => $path:expr, $variables:expr, $failure:expr;
    )+) => {$(
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name($($parameter: $type),+) -> $result {
            let real = next!($name: fn($($type),+) -> $result);
            // SAFETY: C's contract for the function covers every parameter.
            unsafe { announce($path, $variables, || real($($parameter),+), $failure) }
        }
    )+};
}

announced! {
    fn execve(path: Text, words: List, variables: List) -> c_int => path, variables, |_| true;
    fn execvpe(path: Text, words: List, variables: List) -> c_int => path, variables, |_| true;
    fn execv(path: Text, words: List) -> c_int => path, environment(), |_| true;
    fn execvp(path: Text, words: List) -> c_int => path, environment(), |_| true;
    fn posix_spawn(
        child: *mut pid_t, path: Text, actions: *const c_void, options: *const c_void, words: List,
        variables: List
    ) -> c_int => path, variables, |error| error != 0;
    fn posix_spawnp(
        child: *mut pid_t, path: Text, actions: *const c_void, options: *const c_void, words: List,
        variables: List
    ) -> c_int => path, variables, |error| error != 0;
    fn system(command: Text) -> c_int => SHELL, environment(), |status| status == -1;
    fn popen(command: Text, mode: Text) -> *mut FILE => SHELL, environment(), <*mut FILE>::is_null;
}

variadic! {
    #[unsafe(no_mangle)]
    unsafe extern "C" fn execl(path: Text, args: ...) -> c_int {
        // SAFETY: C's contract for the function covers every parameter.
        unsafe { with_words(args, |words, _| execv(path, words)) }
    }

    #[unsafe(no_mangle)]
    unsafe extern "C" fn execlp(path: Text, args: ...) -> c_int {
        // SAFETY: as above.
        unsafe { with_words(args, |words, _| execvp(path, words)) }
    }

    #[unsafe(no_mangle)]
    unsafe extern "C" fn execle(path: Text, args: ...) -> c_int {
        // SAFETY: as above.
        unsafe { with_words(args, |words, rest| execve(path, words, rest.next_arg())) }
    }
}

/// Gives `exec` the arguments up to a null pointer as a list, and those that follow.
///
/// # Safety
/// `args` start with such pointers.
unsafe fn with_words(
    mut args: VaList<'_>,
    exec: impl FnOnce(List, &mut VaList<'_>) -> c_int,
) -> c_int {
    // SAFETY: promised by the caller, and zeros are null pointers.
    unsafe {
        let count =
            args.with_copy(|mut it| (0..).take_while(|_| !it.next_arg::<Text>().is_null()).count());
        let fill = |words: &mut [Text]| {
            words.iter_mut().for_each(|word| *word = args.next_arg());
            exec(words.as_ptr(), &mut args)
        };
        // After `vfork`, other memory than the stack would never be given back.
        match [null(); 64].get_mut(..=count) {
            Some(words) => fill(words),
            None => room::with_zeros(count + 1, fill).unwrap_or_else(|| {
                set_errno(libc::ENOMEM);
                -1
            }),
        }
    }
}

/// # Safety
/// `path` is null or a C string, and `variables` is null or a list of those.
unsafe fn announce<R: Copy>(
    path: Text,
    variables: List,
    start: impl FnOnce() -> R,
    has_failed: fn(R) -> bool,
) -> R {
    let Some(view) = ledger::get().filter(|_| !path.is_null()) else { return start() };
    // SAFETY: promised by the caller.
    let (path, has_preload) = unsafe { (measured(path.cast()), has_preload(variables)) };
    let program = view.ledger.program(path);
    if !path.starts_with(b"/") && program.folder.bytes().next().is_none() && !sandbox::is_active() {
        note_folder(program);
    }
    let starts = if has_preload { &program.announced } else { &program.without_preload };
    starts.add(1);
    let result = start();
    starts.add(-i64::from(has_failed(result)));
    result
}

/// # Safety
/// `variables` is null, or a list of C strings that ends with null.
unsafe fn has_preload(variables: List) -> bool {
    let library = LIBRARY.to_bytes();
    // SAFETY: promised by the caller.
    let mut preloads = unsafe { values_in(variables, c"LD_PRELOAD") };
    preloads.any(|it| it.windows(library.len()).any(|part| part.iter().eq(library)))
}

#[inline(never)]
fn note_folder(program: &Program) {
    let get = original!(getcwd: fn(*mut u8, usize) -> *const u8);
    let mut folder = [0; 256];
    // SAFETY: the array has that size.
    if !keeping_errno(|| unsafe { get(folder.as_mut_ptr(), folder.len()) }).is_null() {
        program.folder.set(folder.into_iter().take_while(|&byte| byte != 0));
    }
}
