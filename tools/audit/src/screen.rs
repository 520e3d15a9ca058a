//! Decides whether a format can be printed aside with no effect on the program.

use oxprintf_core::internal::{Input, Kind, directives, is_foreign, may_count};
use oxprintf_exports::internal::{HOST, is_newer_than_glibc, permit};
use oxprintf_ledger::Verdict;

use crate::character::{Character, bytes_of};
use crate::room;

/// A format as its characters, without the terminator, and as the parser sees it.
#[derive(Clone, Copy)]
pub struct Format<'f, C: Character> {
    pub text: &'f [C],
    start: C::Format<'f>,
}

impl<C: Character> Format<'_, C> {
    /// # Safety
    /// `format` is null, or a terminated string that outlives the result.
    pub unsafe fn new(format: *const C) -> Option<Self> {
        // SAFETY: promised by the caller, and the length is that of the string.
        unsafe {
            let start = C::format(format).filter(|_| format.is_aligned())?;
            let length = start.rest().len() / size_of::<C>();
            Some(Self { text: core::slice::from_raw_parts(format, length), start })
        }
    }

    /// Calls `aside` with a format that gives the same text and stores nothing, if there is one.
    /// `note` hears of all that stands in the way, and of a `%n` that oxprintf would refuse.
    pub fn screen<R>(self, note: impl Fn(Verdict), aside: impl FnOnce(*const C) -> R) -> Option<R> {
        let face = HOST;
        if is_foreign(face, self.start) {
            let is_permitted = permit::<C>(face, self.start).is_ok();
            note(if directives(face, self.start).any(is_newer_than_glibc) {
                Verdict::TakesOtherArguments
            } else if is_permitted {
                Verdict::Registered
            } else {
                Verdict::RefusesCount
            });
            return None;
        }
        let (mut has_count, mut is_out_of_step, mut is_unsafe) = (false, false, false);
        for (at_percent, directive) in directives(face, self.start) {
            let Ok(kind) = directive.map(|it| it.spec.kind) else { continue };
            has_count |= kind == Kind::Count;
            is_unsafe |=
                is_out_of_step && matches!(kind, Kind::String | Kind::WideString | Kind::Count);
            is_out_of_step |= is_newer_than_glibc((at_percent, directive));
        }
        if has_count && face.permit_count(self.start).is_err() {
            note(Verdict::RefusesCount);
        }
        if is_unsafe {
            note(Verdict::TakesOtherArguments);
            return None;
        }
        if !could_count(self.text) {
            return Some(aside(self.text.as_ptr()));
        }
        let with_copy =
            |copy: &mut [C]| self.copy_without_counts(copy).map(|()| aside(copy.as_ptr()));
        // SAFETY: zeros are characters.
        let result = unsafe { room::with_zeros(2 * self.text.len() + 1, with_copy) }.flatten();
        if result.is_none() {
            note(Verdict::MayCount);
        }
        result
    }

    /// In the copy, each `%n` is a `%.0s`, which takes a pointer too, and prints nothing.
    #[cold]
    fn copy_without_counts(self, copy: &mut [C]) -> Option<()> {
        let index_of = |at: C::Format<'_>| (at.address() - self.start.address()) / size_of::<C>();
        let (mut all, mut copied, mut length) = (directives(HOST, self.start), 0, 0);
        let mut append = |text: &[C]| {
            copy.get_mut(length..)?.iter_mut().zip(text).for_each(|(to, &from)| *to = from);
            length += text.len();
            Some(())
        };
        while let Some((mut kept, directive)) = all.next() {
            let Some(count) = directive.ok().filter(|it| it.spec.kind == Kind::Count) else {
                continue;
            };
            if count.width.is_given() || count.precision.is_given() {
                return None;
            }
            while !kept.eat(if count.value.is_given() { b'$' } else { b'%' }) {
                kept.advance();
            }
            append(self.text.get(copied..index_of(kept))?)?;
            append(&b".0s".map(C::of_byte))?;
            copied = index_of(all.rest);
        }
        append(self.text.get(copied..)?)?;
        (!could_count(copy.get(..length)?)).then_some(())
    }
}

fn could_count<C: Character>(format: &[C]) -> bool {
    may_count(bytes_of(format), |_| false)
}
