//! Printing pieces of text side by side, and writing them in order.

use std::io;
use std::sync::mpsc;

/// How many pieces a thread may print before the first of them is written.
const AHEAD: usize = 8;

/// Gives `write` the text that `print` makes of each piece.
///
/// Handing text to the system takes about as long as printing it. With several threads the two
/// overlap: the caller's thread writes, and the others print every so-many-th piece.
pub(super) fn run<P: Sync>(
    pieces: &[P],
    threads: usize,
    print: impl Fn(&P, &mut Vec<u8>) + Sync,
    mut write: impl FnMut(&[u8]) -> io::Result<()>,
) -> io::Result<()> {
    if threads == 1 {
        let mut text = Vec::new();
        return pieces.iter().try_for_each(|piece| {
            print(piece, &mut text);
            write(&text)
        });
    }
    std::thread::scope(|scope| {
        let start_printer = |first| {
            let ((give_blank, blanks), (give_text, texts)) = (mpsc::channel(), mpsc::channel());
            let share = pieces.iter().skip(first).step_by(threads);
            let print = &print;
            let blanks = std::iter::repeat_n(Vec::new(), AHEAD).chain(blanks);
            std::thread::Builder::new().spawn_scoped(scope, move || {
                share.zip(blanks).try_for_each(|(piece, mut text)| {
                    print(piece, &mut text);
                    give_text.send(text)
                })
            })?;
            Ok((give_blank, texts))
        };
        let printers = (0..threads).map(start_printer).collect::<io::Result<Vec<_>>>()?;
        for (give_blank, texts) in printers.iter().cycle().take(pieces.len()) {
            let text = texts.recv().map_err(io::Error::other)?;
            write(&text)?;
            // This fails only if the printer has finished its share.
            give_blank.send(text).ok();
        }
        Ok(())
    })
}
