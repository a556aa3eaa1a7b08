//! Running generic code on the fields that the library computes over.

/// As `with_system!`, for an expression that gives a `Result`. A field without engines is refused.
macro_rules! over_field {
    ($general:expr, $system:pat => $body:expr) => {
        match $general {
            sigbasis::GeneralSystem::Rational($system) => $body,
            sigbasis::GeneralSystem::Prime($system) => $body,
            sigbasis::GeneralSystem::LargePrime($system) => $body,
            sigbasis::GeneralSystem::Extension($system) => $body,
            sigbasis::GeneralSystem::RationalParametric($system) => $body,
            sigbasis::GeneralSystem::PrimeParametric($system) => $body,
            other => Err($crate::failure::Failure::usage(format_args!(
                "this is not computed over {}",
                other.field()
            ))),
        }
    };
}

pub(crate) use over_field;
