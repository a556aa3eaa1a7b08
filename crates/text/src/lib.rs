//! Reading and writing polynomial systems.
//!
//! The [`Reader`] takes systems as people and computer algebra programs write them, and refuses
//! text that has two readings. The [`Writer`] prints a system in one of four [`Format`]s.
//!
//! ```
//! use sigbasis_text::{Format, GeneralSystem, Writer, with_system};
//!
//! let general: GeneralSystem = "x, y\nGF(7)\n(x + y)² = 1/2".parse()?;
//! let text = with_system!(general, system => Writer::new(Format::System).to_text(&system))?;
//! assert_eq!(text, "x,y\n7\nx^2 + 2*x*y + y^2 + 3\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod any;
mod digest;
mod error;
mod field;
mod field_name;
mod format;
mod general;
mod lexer;
pub mod limits;
mod location;
mod print;
mod read;
mod remark;
mod write;

pub use any::AnySystem;
pub use digest::digest;
pub use error::{ReadError, Refusal};
pub use field::TextField;
pub use format::Format;
pub use general::{GeneralField, GeneralSystem};
pub use location::Location;
pub use read::{
    Characteristic, Equations, GeneralReading, Reader, Reading, read_polynomial, read_system,
};
pub use remark::Remark;
pub use write::Writer;
