//! The interface between compiled code and the runtime.
//!
//! A program is a C function of type [`Entry`]. It calls an acting function as
//! `basc_NAME(machine, site, arguments...)`, a bulk one without the site, and a pure one as `basc_NAME(arguments...)`.
//! Before an acting call it stores its budget at [`BUDGET_ADDRESS`]; afterwards it loads the new
//! budget from there, and returns at once if that is [`HALTED`].
//!
//! Every binding follows from the list in `functions.rs`.

#![allow(unsafe_code)]

mod functions;
mod mmbasic;
mod scalar;

use core::ffi::c_void;

pub use scalar::Type;
use scalar::{Returned, Scalar};

use crate::{Board, Machine, Site};

/// Where the budget, an `i32`, lies in the program's memory.
pub const BUDGET_ADDRESS: u32 = 0;

/// The bytes at the start of memory that belong to the runtime.
pub const RESERVED_BYTES: u32 = 4;

/// The budget that orders compiled code to return.
pub const HALTED: i32 = i32::MIN;

/// The symbol of a program's [`Entry`] in an object file.
pub const ENTRY_SYMBOL: &str = "basc_program";

/// The symbol of its encoded manifest, which follows its own length as a little-endian `u32`.
pub const MANIFEST_SYMBOL: &str = "basc_manifest";

/// The symbol of its constants, in an object from LLVM.
pub const CONSTANTS_SYMBOL: &str = "basc_constants";

/// A compiled program.
pub type Entry = unsafe extern "C" fn(machine: *mut c_void, memory: *mut u8);

/// What a call can do besides giving a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// Nothing.
    Pure,
    /// It may read any memory, and may write bytes that the program reaches only by computed
    /// addresses.
    Bulk,
    /// It sees and moves the clock, may read or write any memory, and may halt the program.
    Acting,
}

impl Effect {
    /// How many of the machine and the site, in that order, come before a function's arguments.
    pub const fn leading_arguments(self) -> usize {
        match self {
            Self::Pure => 0,
            Self::Bulk => 1,
            Self::Acting => 2,
        }
    }
}

/// How to call a [`Function`].
#[derive(Clone, Copy, Debug)]
pub struct Signature {
    /// Its name in MIR text.
    pub name: &'static str,
    /// Its name in an object file.
    pub symbol: &'static str,
    /// What else it does.
    pub effect: Effect,
    /// Its arguments, without the machine and site.
    pub parameters: &'static [Type],
    /// The name of each of those.
    pub names: &'static [&'static str],
    /// What it gives back.
    pub result: Option<Type>,
}

macro_rules! signature {
    ($effect:ident $name:ident($($arg:ident: $type:ty),*) $($result:ty)?) => {
        Signature {
            name: stringify!($name),
            symbol: concat!("basc_", stringify!($name)),
            effect: Effect::$effect,
            parameters: &[$(<$type>::TYPE),*],
            names: &[$(stringify!($arg)),*],
            result: <($($result)?)>::RESULT,
        }
    };
}

macro_rules! declare {
    (
        acting { $($(#[$doc:meta])* $variant:ident = $name:ident($($arg:ident: $type:ty),* $(,)?) $(-> $result:ty)?;)* }
        bulk { $($(#[$bulk_doc:meta])* $bulk_variant:ident = $bulk:ident($($bulk_arg:ident: $bulk_type:ty),* $(,)?) $(-> $bulk_result:ty)?;)* }
        pure { $($(#[$pure_doc:meta])* $pure_variant:ident = $pure:ident($($pure_arg:ident: $pure_type:ty),* $(,)?) -> $pure_result:ty;)* }
    ) => {
        /// A function of the runtime.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Function {
            $($(#[$doc])* $variant,)*
            $($(#[$bulk_doc])* $bulk_variant,)*
            $($(#[$pure_doc])* $pure_variant,)*
        }

        impl Function {
            /// Every function.
            pub const ALL: &[Self] = &[$(Self::$variant,)* $(Self::$bulk_variant,)* $(Self::$pure_variant,)*];

            /// How to call it.
            #[allow(unused_parens)]
            pub const fn signature(self) -> Signature {
                match self {
                    $(Self::$variant => signature!(Acting $name($($arg: $type),*) $($result)?),)*
                    $(Self::$bulk_variant => signature!(Bulk $bulk($($bulk_arg: $bulk_type),*) $($bulk_result)?),)*
                    $(Self::$pure_variant => signature!(Pure $pure($($pure_arg: $pure_type),*) $pure_result),)*
                }
            }

            /// Its machine code for the board `B`, for a program compiled in memory.
            pub fn address<B: Board>(self) -> *const u8 {
                match self {
                    $(Self::$variant => shims::$name::<B> as *const u8,)*
                    $(Self::$bulk_variant => shims::$bulk::<B> as *const u8,)*
                    $(Self::$pure_variant => shims::$pure as *const u8,)*
                }
            }

            /// Calls it with the bit patterns of its arguments, for the interpreter.
            pub fn call<B: Board>(self, machine: &mut Machine<'_, B>, site: Site, arguments: &[u32]) -> u32 {
                let mut arguments = arguments.iter().copied();
                let mut next = || arguments.next().unwrap_or_default();
                match self {
                    $(Self::$variant => machine
                        .serve(Self::$variant, site, |machine| machine.$name($(<$type>::decode(next())),*))
                        .into_bits(),)*
                    $(Self::$bulk_variant => machine.$bulk($(<$bulk_type>::decode(next())),*).into_bits(),)*
                    $(Self::$pure_variant => crate::maths::$pure($(<$pure_type>::decode(next())),*).into_bits(),)*
                }
            }
        }

        /// Each function in the C calling convention.
        #[doc(hidden)]
        #[allow(clippy::too_many_arguments)]
        pub mod shims {
            use super::*;

            $(
                /// # Safety
                ///
                /// `machine` is the pointer that [`Machine::run`] gave to the program.
                #[inline]
                pub unsafe extern "C" fn $name<B: Board>(machine: *mut c_void, site: u32, $($arg: $type),*) $(-> $result)? {
                    // SAFETY: `run` holds the only borrow of the machine, and is suspended.
                    let machine = unsafe { &mut *machine.cast::<Machine<'_, B>>() };
                    machine.serve(Function::$variant, Site(site), |machine| machine.$name($($arg),*))
                }
            )*

            $(
                /// # Safety
                ///
                /// As for an acting function.
                #[inline]
                pub unsafe extern "C" fn $bulk<B: Board>(machine: *mut c_void, $($bulk_arg: $bulk_type),*) $(-> $bulk_result)? {
                    // SAFETY: `run` holds the only borrow of the machine, and is suspended.
                    unsafe { &mut *machine.cast::<Machine<'_, B>>() }.$bulk($($bulk_arg),*)
                }
            )*

            $(
                #[inline]
                pub extern "C" fn $pure($($pure_arg: $pure_type),*) -> $pure_result {
                    crate::maths::$pure($($pure_arg),*)
                }
            )*
        }
    };
}

crate::with_functions!(declare);

/// Defines every `basc_*` symbol for one type of board, in a library that programs link with.
#[macro_export]
macro_rules! export_functions {
    (
        $board:ty;
        acting { $($(#[$doc:meta])* $variant:ident = $name:ident($($arg:ident: $type:ty),* $(,)?) $(-> $result:ty)?;)* }
        bulk { $($(#[$bulk_doc:meta])* $bulk_variant:ident = $bulk:ident($($bulk_arg:ident: $bulk_type:ty),* $(,)?) $(-> $bulk_result:ty)?;)* }
        pure { $($(#[$pure_doc:meta])* $pure_variant:ident = $pure:ident($($pure_arg:ident: $pure_type:ty),* $(,)?) -> $pure_result:ty;)* }
    ) => {
        const _: () = {
            $(
                #[unsafe(export_name = concat!("basc_", stringify!($name)))]
                unsafe extern "C" fn $name(machine: *mut ::core::ffi::c_void, site: u32, $($arg: $type),*) $(-> $result)? {
                    // SAFETY: compiled code passes on the pointer that it was given.
                    unsafe { $crate::abi::shims::$name::<$board>(machine, site, $($arg),*) }
                }
            )*
            $(
                #[unsafe(export_name = concat!("basc_", stringify!($bulk)))]
                unsafe extern "C" fn $bulk(machine: *mut ::core::ffi::c_void, $($bulk_arg: $bulk_type),*) $(-> $bulk_result)? {
                    // SAFETY: compiled code passes on the pointer that it was given.
                    unsafe { $crate::abi::shims::$bulk::<$board>(machine, $($bulk_arg),*) }
                }
            )*
            $(
                #[unsafe(export_name = concat!("basc_", stringify!($pure)))]
                extern "C" fn $pure($($pure_arg: $pure_type),*) -> $pure_result {
                    $crate::abi::shims::$pure($($pure_arg),*)
                }
            )*
        };
    };
    ($board:ty) => {
        $crate::with_functions!($crate::export_functions, $board);
    };
}

impl<B: Board> Machine<'_, B> {
    /// Runs compiled code until it returns.
    ///
    /// # Safety
    ///
    /// `entry` was compiled for a memory no larger than this machine's, and its calls are bound
    /// to the functions for the board `B`.
    pub unsafe fn run(&mut self, entry: Entry) {
        let memory = self.memory.start();
        // SAFETY: the caller vouches for the code, and both pointers outlive the call.
        unsafe { entry(core::ptr::from_mut(self).cast(), memory) }
    }
}
