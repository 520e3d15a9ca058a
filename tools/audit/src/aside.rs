//! Has glibc and oxprintf format one call, into memory of the audit's own.

use core::ffi::c_int;

use oxprintf_core::VaList;
use oxprintf_exports::internal::{errno, keeping_errno};

use crate::character::{Character, Printer};
use crate::room;
use crate::sandbox::{now, since};

/// So many characters of each text are kept on the stack, which may be a signal handler's small one.
pub const SHORT: usize = 256;
/// Of a longer text, only so many characters and the length are compared.
const LONGEST: usize = 4 << 20;

/// What one library made of the call.
pub struct Output<'t, C> {
    pub result: c_int,
    /// 0 unless the call failed.
    pub error: c_int,
    pub text: &'t [C],
    pub nanoseconds: i64,
    /// The room that the text needs, or a guess where a call that fails does not tell.
    needs: usize,
}

impl<C: Character> Output<'_, C> {
    /// The first place at which the texts differ, if they or the results do.
    pub fn departure_from(&self, other: &Self) -> Option<usize> {
        let common = self.text.iter().zip(other.text).take_while(|(a, b)| a == b).count();
        let is_same = (self.result, self.error) == (other.result, other.error)
            && common == self.text.len().max(other.text.len());
        (!is_same).then_some(common)
    }
}

pub struct Aside<'a, C> {
    /// It stores through no argument.
    pub format: *const C,
    pub args: &'a VaList<'a>,
    /// How many characters the real destination takes, with the terminator.
    pub size: usize,
}

impl<C: Character> Aside<'_, C> {
    /// Gives `judge` the outputs of glibc and of oxprintf, and whether those are whole.
    ///
    /// # Safety
    /// The format is terminated, and the arguments match it.
    pub unsafe fn compare<R>(&self, judge: impl Fn(&[Output<'_, C>; 2], bool) -> R) -> R {
        // SAFETY: promised by the caller.
        unsafe { self.compare_in(&mut [C::of_byte(0); 2 * SHORT], &judge) }
    }

    /// # Safety
    /// As above. `room` holds zeros.
    unsafe fn compare_in<R>(
        &self,
        room: &mut [C],
        judge: &impl Fn(&[Output<'_, C>; 2], bool) -> R,
    ) -> R {
        let (half, [theirs, ours]) = (room.len() / 2, C::printers());
        let (first, second) = room.split_at_mut(half);
        // SAFETY: promised by the caller, and zeros are characters.
        unsafe {
            let with_more_room = |output: &Output<'_, C>| {
                let needs = output.needs.min(self.size).min(LONGEST);
                (needs > half)
                    .then(|| room::with_zeros(2 * needs, |it| self.compare_in(it, judge)))?
            };
            // oxprintf goes first, because glibc is slow to count what does not fit.
            let ours = self.run(ours, second);
            with_more_room(&ours).unwrap_or_else(|| {
                let theirs = self.run(theirs, first);
                let is_whole = theirs.needs.max(ours.needs).min(self.size) <= half;
                with_more_room(&theirs).unwrap_or_else(|| judge(&[theirs, ours], is_whole))
            })
        }
    }

    /// # Safety
    /// As above.
    unsafe fn run<'t>(&self, print: Printer<C>, room: &'t mut [C]) -> Output<'t, C> {
        let size = room.len().min(self.size);
        let (result, error, nanoseconds) = keeping_errno(|| {
            self.args.with_copy(|args| {
                let start = now();
                // SAFETY: promised by the caller, and the room has that size.
                let result = unsafe { print(room.as_mut_ptr(), size, self.format, args) };
                let nanoseconds = since(start);
                (result, if result < 0 { errno() } else { 0 }, nanoseconds)
            })
        });
        let stored = room.get(..size.saturating_sub(1)).unwrap_or_default();
        let (length, needs) = match usize::try_from(result) {
            Ok(length) => (length.min(stored.len()), length + 1),
            Err(_) => {
                let length =
                    stored.iter().rposition(|&it| it != C::of_byte(0)).map_or(0, |at| at + 1);
                (length, if length == stored.len() { 16 * size } else { length + 1 })
            }
        };
        Output { result, error, text: stored.get(..length).unwrap_or(stored), nanoseconds, needs }
    }
}
