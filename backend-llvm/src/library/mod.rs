//! Finds LLVM on this machine and loads it, once.

#![allow(unsafe_code)]

mod stubs;

use std::ffi::CStr;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;
use std::{env, fs};

use libloading::Library;
use llvm_sys::support::LLVMParseCommandLineOptions;

use crate::Error;

/// The only version whose interface basc is built against.
const VERSION: u32 = 22;

/// Names the library, in place of the search.
const SETTING: &str = "BASC_LLVM";

/// Where systems keep it. The dynamic loader looks for a bare name.
const USUAL_PLACES: [&str; 6] = [
    "libLLVM.so.22.1",
    "libLLVM-22.so",
    "/usr/lib/llvm-22/lib/libLLVM.so.1",
    "/opt/homebrew/opt/llvm@22/lib/libLLVM.dylib",
    "/usr/local/opt/llvm@22/lib/libLLVM.dylib",
    "/opt/homebrew/opt/llvm/lib/libLLVM.dylib",
];

const INSTALL_HELP: &str = "  = help: install it: `apt install libllvm22` on Debian or Ubuntu, \
    `brew install llvm@22` on macOS, or anywhere `rustup toolchain install 1.95`, which brings its own\n  \
    = note: the variable BASC_LLVM names a libLLVM that is somewhere else";

/// The code generators that basc offers, where the library has them.
const ARCHITECTURES: [&str; 5] = ["X86", "AArch64", "ARM", "RISCV", "AVR"];

/// Settings that LLVM takes only as command-line options.
const TUNING: [&CStr; 3] = [
    // Gathering bytes into a vector costs more than storing them one by one.
    c"-vectorize-slp=false",
    // Otherwise each entry to a loop works out what its budget would be if a poll fired.
    c"-replexitval=never",
    // A short loop then lies in one cache line.
    c"-x86-experimental-pref-innermost-loop-alignment=6",
];

/// Makes sure that LLVM is loaded. Nothing may call into inkwell until this has succeeded.
pub fn load() -> Result<(), Error> {
    static LOADED: OnceLock<Result<Library, String>> = OnceLock::new();
    LOADED.get_or_init(find).as_ref().map(drop).map_err(|text| Error::Missing(text.clone()))
}

fn find() -> Result<Library, String> {
    if let Some(path) = env::var_os(SETTING).filter(|path| !path.is_empty()) {
        return open(Path::new(&path)).map_err(|why| {
            format!(
                "this needs LLVM {VERSION}, and {SETTING} does not name it: {why}\n{INSTALL_HELP}"
            )
        });
    }
    // Rustup's is built with profile feedback, and takes a quarter less time than a system's.
    let rustup = rustup_toolchains().into_iter().flat_map(libraries_of);
    let usual = USUAL_PLACES.into_iter().map(PathBuf::from);
    let other = std::iter::once_with(toolchain_of_rustc).flatten().flat_map(libraries_of);
    (rustup.chain(usual).chain(other).find_map(|path| open(&path).ok()))
        .ok_or_else(|| format!("this needs LLVM {VERSION}, which was not found\n{INSTALL_HELP}"))
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.path()).collect();
    paths.sort();
    paths
}

fn rustup_toolchains() -> Vec<PathBuf> {
    let home = env::var_os("RUSTUP_HOME").map(PathBuf::from);
    let home = home.or_else(|| Some(env::home_dir()?.join(".rustup")));
    home.map(|home| entries(&home.join("toolchains"))).unwrap_or_default()
}

fn toolchain_of_rustc() -> Option<PathBuf> {
    let output = Command::new("rustc").args(["--print", "sysroot"]).output().ok()?;
    Some(PathBuf::from(String::from_utf8(output.stdout).ok()?.trim_end()))
        .filter(|path| path.is_absolute())
}

fn libraries_of(toolchain: PathBuf) -> impl Iterator<Item = PathBuf> {
    entries(&toolchain.join("lib")).into_iter().filter(|path| {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        name.starts_with(&format!("libLLVM.so.{VERSION}.")) || name == "libLLVM.dylib"
    })
}

fn open(path: &Path) -> Result<Library, String> {
    type GetVersion = unsafe extern "C" fn(*mut u32, *mut u32, *mut u32);
    // SAFETY: the library is the user's own LLVM, whose initialisers are harmless.
    let library = unsafe { Library::new(path) }.map_err(|error| error.to_string())?;
    let (mut major, mut minor, mut patch) = (0, 0, 0);
    // SAFETY: every LLVM that has this function gives it this signature.
    unsafe {
        let get_version =
            library.get::<GetVersion>(b"LLVMGetVersion").map_err(|error| error.to_string())?;
        get_version(&raw mut major, &raw mut minor, &raw mut patch);
    }
    if major != VERSION {
        return Err(format!("it is version {major}.{minor}.{patch}"));
    }
    stubs::bind(&library)?;
    for architecture in ARCHITECTURES {
        for part in ["TargetInfo", "Target", "TargetMC", "AsmPrinter"] {
            let name = format!("LLVMInitialize{architecture}{part}");
            // SAFETY: these take and give nothing, and no other thread can reach LLVM yet.
            unsafe {
                library
                    .get::<unsafe extern "C" fn()>(name.as_bytes())
                    .map(|initialise| initialise())
                    .ok()
            };
        }
    }
    let words: Vec<_> = [c"basc"].into_iter().chain(TUNING).map(CStr::as_ptr).collect();
    // SAFETY: the stubs are bound, and the words are C strings that last for ever.
    unsafe { LLVMParseCommandLineOptions(words.len() as i32, words.as_ptr(), c"".as_ptr()) };
    Ok(library)
}
