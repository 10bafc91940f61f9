//! Keeps outputs off BASIC source files.

use std::path::Path;

/// Those of PICAXE and MMBasic files, and of each Stamp's.
const EXTENSIONS: [&str; 9] = ["bas", "basinc", "bs1", "bs2", "bse", "bsx", "bsp", "bpe", "bpx"];

fn has_source_extension(path: &Path) -> bool {
    path.extension().is_some_and(|it| EXTENSIONS.iter().any(|known| it.eq_ignore_ascii_case(known)))
}

/// Refuses to write over any of the program's own `sources`, under whatever name, or over any other
/// file that is named like BASIC source. `option` is the one that names the output.
pub fn protect_sources<'s>(
    mut sources: impl Iterator<Item = &'s Path>,
    option: &str,
    output: &Path,
) -> Result<(), String> {
    // Comparing opens both files, and opening a pipe would wait for its other end.
    if !output.is_file() {
        return Ok(());
    }
    let is_output = |source: &&Path| {
        source.is_file() && same_file::is_same_file(source, output).unwrap_or(false)
    };
    let target = output.canonicalize().unwrap_or_default();
    let named = || [output, &target].into_iter().find(|path| has_source_extension(path));
    sources.find(is_output).or_else(named).map_or(Ok(()), |source| {
        let (output, source) = (output.display(), source.display());
        Err(format!("writing {output} would destroy the source file {source}; give another name with `{option}`"))
    })
}
