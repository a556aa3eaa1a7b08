//! The flags of `gb`, and the small commands.

use serde_json::{Value, json};

use crate::{BASIS, Folder};

fn json_of(script: &str) -> Value {
    serde_json::from_str(&Folder::new().output(script)).unwrap()
}

#[test]
fn a_plain_run_prints_the_basis_and_nothing_else() {
    let ran = Folder::new().run("sigbasis gb a.ms");
    assert_eq!((ran.status, ran.out.as_str(), ran.err.as_str()), (Some(0), BASIS, ""));
}

#[test]
fn the_log_goes_to_standard_error() {
    let ran = Folder::new().run("sigbasis gb a.ms -v");
    assert_eq!(ran.out, BASIS);
    assert!(ran.err.contains("write"), "{}", ran.err);
}

#[test]
fn the_order_travels_with_each_readable_format() {
    let folder = Folder::new();
    let expected = "x,y\n7\n# monomial order: lex\ny^3 + 6,\nx + 6*y^2\n";
    for format in ["system", "msolve", "json"] {
        let basis = format!("sigbasis gb a.ms --order lex --format {format}");
        assert_eq!(folder.output(&format!("{basis} | sigbasis gb -")), expected);
        assert_eq!(folder.output(&format!("{basis} | sigbasis gb - --order grevlex")), BASIS);
    }
}

#[test]
fn stats_name_the_engine_and_the_kernel() {
    let stats = |flags| {
        json_of(&format!("SIGBASIS_KERNEL=portable sigbasis gb a.ms -o b.ms --stats - {flags}"))
    };
    let f4 = stats("--engine f4");
    assert_eq!(
        (&f4["engine"], &f4["kernel"], &f4["elements"]),
        (&json!("f4"), &json!("portable"), &json!(3))
    );
    assert_eq!(stats("--rewrite add")["engine"], "signature");

    let stepwise = stats("--engine stepwise");
    for count in [
        "/reductions/sgb_all",
        "/multiplications/sgb_s_red",
        "/multiplications/rgb_all",
        "/pairs/not_sf",
    ] {
        assert!(stepwise.pointer(count).is_some_and(Value::is_u64), "{count} in {stepwise}");
    }
}

#[test]
fn a_signature_basis_has_the_inputs_under_their_own_signatures() {
    let listing = json_of("sigbasis gb a.ms --signature-basis --format json");
    let units = listing["elements"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|each| each["signature"]["monomial"] == "1");
    let mut units = Vec::from_iter(
        units.map(|each| (each["signature"]["index"].as_u64(), each["polynomial"].as_str())),
    );
    units.sort();
    assert_eq!(units, [(Some(1), Some("x^2 + 6*y")), (Some(2), Some("x*y + 6"))]);
}

#[test]
fn a_maximum_degree_cuts_the_basis_and_says_so() {
    let ran = Folder::new().run("printf 'x,y\n7\nx^2+y^2, x*y' | sigbasis gb - --max-degree 2");
    assert_eq!(ran.out, "x,y\n7\nx*y,\nx^2 + y^2\n");
    assert!(ran.err.contains("up to degree 2"), "{}", ran.err);
}

#[test]
fn bad_usage_is_refused() {
    let cases = [
        ("sigbasis gb a.ms --characteristic 0 --engine stepwise", "characteristic 0"),
        ("sigbasis gb a.ms --characteristic 0 --signature-basis", "characteristic 0"),
        ("sigbasis gb a.ms --characteristic 9", "9 is not prime"),
        ("sigbasis gb a.ms --engine f4 --strategy full", "no signatures"),
        ("sigbasis gb a.ms --signature-basis --format msolve", "plain text"),
        ("sigbasis gb a.ms --max-degree 3", "homogeneous"),
        ("sigbasis gb a.ms --order weights:1", "1 weights for 2 variables"),
        ("sigbasis gb a.ms --variables x", "y is not declared"),
        ("sigbasis gb a.ms --format csv", "only compare"),
        ("sigbasis gb a.ms --threads 0", "from 1"),
        ("sigbasis gb a.ms --timeout nan", "seconds"),
        ("sigbasis gb a.ms --max-memory 3X", "size"),
        ("SIGBASIS_KERNEL=neon sigbasis gb a.ms", "SIGBASIS_KERNEL"),
        ("sigbasis system katsura", "size"),
    ];
    let folder = Folder::new();
    for (script, words) in cases {
        folder.run(script).assert_fails(2, words);
    }
}

#[test]
fn the_catalogue_takes_a_characteristic() {
    let system = json_of("sigbasis system cyclic-2 --homogeneous --characteristic 0 --format json");
    assert_eq!(system["polynomials"], json!(["x0 + x1", "x0*x1 - h^2"]));
    assert!(Folder::new().output("sigbasis system --list").contains("katsura-N"));
}

#[test]
fn help_has_examples_and_completions_have_the_flags() {
    let folder = Folder::new();
    assert!(folder.output("sigbasis --help").contains("Examples:"));
    for shell in ["bash", "zsh", "fish"] {
        assert!(folder.output(&format!("sigbasis completions {shell}")).contains("module-order"));
    }
}

#[test]
fn stats_list_the_steps() {
    // The one pair of x^2 - y and x*y - 1 has degree 3, and gives y^2 - x.
    let stats = json_of("sigbasis gb a.ms --engine f4 --stats - -o b.ms");
    let steps = stats["steps"].as_array().unwrap();
    let first = steps.iter().find(|step| step["degree"] == 3).unwrap();
    assert_eq!(first["new_elements"], 1);
    assert!(["rows", "columns", "zero_reductions"].iter().all(|key| first[key].is_u64()));
}

#[test]
fn a_probabilistic_run_takes_a_seed() {
    let folder = Folder::new();
    assert_eq!(folder.output("sigbasis gb a.ms --probabilistic"), BASIS);
    assert_eq!(json_of("sigbasis gb a.ms --probabilistic --seed 5 --stats - -o b.ms")["seed"], 5);
    folder.run("sigbasis gb a.ms --seed 5").assert_fails(2, "--probabilistic");
    folder.run("sigbasis gb a.ms --probabilistic --certify").assert_fails(2, "give one");
}
