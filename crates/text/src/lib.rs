//! Reading and writing polynomial systems.
//!
//! The [`Reader`] takes systems as people and computer algebra programs write them, and refuses
//! text that has two readings. The [`Writer`] prints a system in one of four [`Format`]s.
//!
//! ```
//! use sigbasis_text::{AnySystem, Format, Writer};
//!
//! let AnySystem::Prime(system) = "x, y\n7\n(x + y)² = 1/2".parse()? else { unreachable!() };
//! let text = Writer::new(Format::System).to_text(&system)?;
//! assert_eq!(text, "x,y\n7\nx^2 + 2*x*y + y^2 + 3\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod any;
mod error;
mod field;
pub mod limits;
mod location;
mod read;
mod remark;
mod write;

pub use any::AnySystem;
pub use error::{ReadError, Refusal};
pub use field::TextField;
pub use location::Location;
pub use read::{Reader, Reading, read_polynomial, read_system};
pub use remark::Remark;
pub use write::{Format, Writer, digest};
