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

/// Each field, with an element `c` that is not zero, and `-c` as it prints after a term.
const FIELDS: [(&str, &str, &str); 6] = [
    ("Q", "1/2", "- 1/2"),
    ("7", "3", "+ 4"),
    ("2^89 - 1", "2^89 - 6", "+ 5"),
    ("GF(3)[a]/(a^2 + 1)", "a + 1", "+ (2*a + 2)"),
    ("Q(a)", "1/(a + 1)", "- 1/(a + 1)"),
    ("GF(7)(a)", "-a", "+ a"),
];

/// The ideal of `x*(x - c)` and `x + y` is that of the points `(0, 0)` and `(c, -c)`.
#[test]
fn each_command_works_over_each_field() {
    let folder = Folder::new();
    for (field, c, minus_c) in FIELDS {
        std::fs::write(folder.path("a.ms"), format!("y, x\n{field}\nx*(x - ({c})), x + y"))
            .unwrap();
        let output = |script: &str| folder.output(&format!("sigbasis {script}"));
        let polynomials = |script| output(script).splitn(3, '\n').last().unwrap().to_owned();
        assert_eq!(polynomials("gb a.ms"), format!("y + x,\nx^2 {minus_c}*x\n"));
        assert_eq!(polynomials("eliminate a.ms --remove y"), format!("x^2 {minus_c}*x\n"));
        assert!(
            polynomials("saturate a.ms --by x --by -y").starts_with(&format!("x {minus_c},\ny "))
        );
        assert_eq!(
            output(&format!("reduce a.ms 'y^2 + ({c})*y' 'x - y - x'")),
            output("reduce a.ms 0 x")
        );
        assert!(output("info a.ms").starts_with("dimension: 0\ndegree: 2\n"));
        assert!(output("syzygies a.ms").starts_with("# syzygies: 1\n"));
        for format in ["system", "msolve", "singular", "json"] {
            let verdict =
                output(&format!("gb a.ms --format {format} | sigbasis check a.ms --basis -"));
            assert!(verdict.starts_with("a Gröbner basis of the ideal"), "{field}, {format}");
        }
    }
}

#[test]
fn a_signature_basis_needs_a_finite_field() {
    let folder = Folder::new();
    let script =
        |field| format!("sigbasis gb a.ms --signature-basis --format json --field '{field}'");
    assert!(
        folder
            .output(&script("2^89 - 1"))
            .contains(r#""characteristic": "618970019642690137449562111""#)
    );
    assert!(
        folder.output(&script("GF(3)[a]/(a^2 + 1)")).contains(r#""field": "GF(3)[a]/(a^2 + 1)""#)
    );
    folder.run(&script("GF(7)(a)")).assert_fails(2, "with parameters");
}

#[test]
fn two_files_must_have_one_field() {
    let script = "sigbasis gb a.ms --field 'GF(7)(t)' | sigbasis check a.ms --basis -";
    Folder::new().run(script).assert_fails(2, "differ in field");
}

#[test]
fn saturate_needs_a_polynomial_of_the_ring() {
    let folder = Folder::new();
    folder.run("sigbasis saturate a.ms").assert_fails(2, "--by");
    folder
        .run("sigbasis saturate a.ms --by x --by z")
        .assert_fails(2, "<polynomial 2>:1:1: z is not declared");
}
