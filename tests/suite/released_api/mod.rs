//! Every public item of each release, with its type. If this stops compiling, so do users'
//! programs: add to the library instead of changing these files.

/// Compiles only if each type has these traits, and those that all the types have.
macro_rules! implement {
    ($($name:ty),+ => $($bounds:tt)+) => {
        const _: () = {
            const fn has<T: std::fmt::Debug + Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + $($bounds)+>() {}
            $(has::<$name>();)+
        };
    };
}

macro_rules! numbered {
        ($name:ident: $($variant:ident),+) => {
            let numbers = [$($name::$variant as usize),+];
            assert!(numbers.into_iter().eq(0..numbers.len()), stringify!($name));
        };
    }

mod v0_1;
mod v0_2;
