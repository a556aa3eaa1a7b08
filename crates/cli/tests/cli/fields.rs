//! The command over each kind of field.

use crate::Folder;

#[test]
fn the_catalogue_takes_any_field() {
    let folder = Folder::new();
    let cyclic = |flags| folder.output(&format!("sigbasis system cyclic-2 {flags}"));
    assert_eq!(cyclic("--field 'Q(t)'"), "x0,x1\nQ(t)\nx0 + x1,\nx0*x1 - 1\n");
    assert_eq!(
        cyclic("--characteristic 2^89-1"),
        "x0,x1\n618970019642690137449562111\nx0 + x1,\nx0*x1 + 618970019642690137449562110\n"
    );
    folder
        .run("sigbasis gb a.ms --field Q --characteristic 7")
        .assert_fails(2, "cannot be used with");
}
