use sigbasis_poly::System;

use crate::tasks::Signatures;
use crate::{Engine, Error, Modular, Options, SignatureBasis, Stats};

/// The signature basis of `system`, with all else that a signature engine finds.
///
/// It is computed in the ring's own order, which under `lex` and `block` can take far longer than
/// [`basis`](crate::basis) does.
pub fn signature_basis<F: Modular>(
    system: &System<F>,
    options: &Options,
) -> Result<SignatureBasis<F>, Error> {
    options.check(system)?;
    let engine = match options.engine() {
        Engine::F4 => return Err(Error::NeedsSignatures),
        Engine::Stepwise => Engine::Stepwise,
        Engine::Auto | Engine::Signature => Engine::Signature,
    };
    let stats = Stats::new(engine, options.kernel()?, Default::default());
    F::signatures(&Signatures { system, options, stats })
}
