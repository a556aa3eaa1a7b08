//! The signals that ask the process to end, and who sent them.

pub(crate) use platform::{Signal, listen};

/// A request to end.
#[derive(Clone, Copy)]
pub(crate) enum Request {
    /// SIGINT from a program, which is answered with an exit status.
    Interrupt,
    /// Ctrl-C at a terminal, SIGTERM or SIGHUP. The process has to die of the signal: only that
    /// tells a shell to end the loop or the script around it.
    #[cfg_attr(not(unix), expect(dead_code, reason = "only Unix has such signals"))]
    Fatal(Signal),
}

#[cfg(unix)]
mod platform {
    use std::sync::mpsc;
    use std::{ptr, thread};

    use libc::{SIGHUP, SIGINT, SIGTERM, c_int, siginfo_t};
    use signal_hook::iterator::SignalsInfo;
    use signal_hook::iterator::exfiltrator::WithRawSiginfo;

    use super::Request;

    #[derive(Clone, Copy)]
    pub(crate) struct Signal(c_int);

    impl Signal {
        pub(crate) fn die(self) -> ! {
            let _ = signal_hook::low_level::emulate_default_handler(self.0);
            // The first process of a container is immune to its own signals.
            std::process::exit(128 + self.0)
        }
    }

    /// Calls `answer` on a thread of its own. If none can be had, the default actions remain.
    pub(crate) fn listen(answer: fn(Request)) {
        let (sender, receiver) = mpsc::channel::<SignalsInfo<WithRawSiginfo>>();
        let listener = thread::Builder::new().spawn(move || {
            if let Ok(mut signals) = receiver.recv() {
                signals.forever().for_each(|signal| answer(request(&signal)));
            }
        });
        // `nohup`, and a shell that starts a job in the background, ignore a signal on purpose.
        let wanted = [SIGINT, SIGTERM, SIGHUP].into_iter().filter(|&signal| !is_ignored(signal));
        if let Ok(signals) = listener.and_then(|_| SignalsInfo::new(wanted)) {
            let _ = sender.send(signals);
        }
    }

    fn request(signal: &siginfo_t) -> Request {
        if signal.si_signo == SIGINT && !is_from_terminal(signal) {
            Request::Interrupt
        } else {
            Request::Fatal(Signal(signal.si_signo))
        }
    }

    #[cfg(any(target_os = "linux", target_os = "android"))]
    fn is_from_terminal(signal: &siginfo_t) -> bool {
        signal.si_code == libc::SI_KERNEL
    }

    #[cfg(not(any(target_os = "linux", target_os = "android")))]
    #[allow(unsafe_code, reason = "the sender is a member of a union")]
    fn is_from_terminal(signal: &siginfo_t) -> bool {
        // SAFETY: the system fills in the sender of SIGINT, and 0 stands for itself.
        unsafe { signal.si_pid() == 0 }
    }

    #[allow(unsafe_code, reason = "no safe call reads an action without setting one")]
    fn is_ignored(signal: c_int) -> bool {
        // SAFETY: zeros are a valid `sigaction`, and with no new action the call only fills it in.
        unsafe {
            let mut action: libc::sigaction = std::mem::zeroed();
            libc::sigaction(signal, ptr::null(), &raw mut action) == 0
                && action.sa_sigaction == libc::SIG_IGN
        }
    }
}

#[cfg(not(unix))]
mod platform {
    use super::Request;

    #[derive(Clone, Copy)]
    pub(crate) enum Signal {}

    impl Signal {
        pub(crate) fn die(self) -> ! {
            match self {}
        }
    }

    pub(crate) fn listen(answer: fn(Request)) {
        let _ = ctrlc::set_handler(move || answer(Request::Interrupt));
    }
}
