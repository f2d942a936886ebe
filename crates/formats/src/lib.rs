#![doc = include_str!("../README.md")]

mod error;
mod export;
mod formula;
mod latex;
mod latex_names;
mod renaming;
mod svg;
mod system_file;

pub use error::FormatError;
pub use export::Export;
pub use latex::Latex;
pub use svg::Svg;
pub use system_file::SystemFile;

type Result<T, E = FormatError> = std::result::Result<T, E>;

/// Hands content to the evcxr kernel, which reads it from standard output.
fn show(media_type: &str, content: &str) {
    use std::io::Write;
    // With the output closed there is no notebook to show it in.
    let _ = writeln!(
        std::io::stdout(),
        "EVCXR_BEGIN_CONTENT {media_type}\n{content}\nEVCXR_END_CONTENT"
    );
}
