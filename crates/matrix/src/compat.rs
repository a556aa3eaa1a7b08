//! Recording through a workspace, which [`Context::start_recording`] has replaced.

use sigbasis_field::lanes::Coefficient;

use crate::trace::Recording;
use crate::{Context, Rows, Script, Store, Workspace};

impl<C: Coefficient> Workspace<C> {
    /// A workspace that keeps what a [`Script`] is made from.
    pub fn recording() -> Self {
        let mut workspace = Self::default();
        workspace.recording = Some(Recording::default());
        workspace
    }
}

impl Script {
    /// The script of a run in a [recording](Workspace::recording) workspace.
    ///
    /// The run must have started from `inputs`, and have ended by [interreducing](crate::interreduce)
    /// to `outputs`.
    pub fn new<C: Coefficient>(
        context: &Context<C>,
        _store: Store<C>,
        workspace: Workspace<C>,
        inputs: &Rows<C>,
        outputs: &Rows<C>,
    ) -> Self {
        context.script(workspace.recording.unwrap_or_default(), inputs, outputs)
    }
}
