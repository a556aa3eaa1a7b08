//! The five questions, in the words of each program.

use anyhow::Result;
use itertools::Itertools;
use sha2::{Digest, Sha256};
use sigbasis::{GeneralSystem, with_system};

use super::subject::Subject;

const PRIME: &str = "32003";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, clap::ValueEnum, strum::Display)]
#[strum(serialize_all = "kebab-case")]
pub(super) enum Question {
    /// The grevlex basis modulo 32003
    Grevlex,
    /// The grevlex basis over Q
    GrevlexQ,
    /// The lex basis modulo 32003
    Lex,
    /// Over Q, the ideal without the first half of the variables
    Eliminate,
    /// The grevlex basis over the rational functions in the parameters
    Parameters,
}

impl Question {
    pub(super) fn suits(self, subject: &Subject) -> bool {
        match self {
            Self::Eliminate => subject.variables.len() > 1,
            Self::Parameters => !subject.parameters.is_empty(),
            _ => true,
        }
    }

    /// For sigbasis, all but the file.
    pub(super) fn arguments(self, subject: &Subject) -> Vec<String> {
        let removed = first_half(subject).join(",");
        let parameters = subject.parameters.join(",");
        let words: &[&str] = match self {
            Self::Grevlex => &["gb", "--characteristic", PRIME],
            Self::GrevlexQ => &["gb"],
            Self::Lex => &["gb", "--characteristic", PRIME, "--order", "lex"],
            Self::Eliminate => &["eliminate", "--remove", &removed],
            Self::Parameters => &["gb", "--parameters", &parameters],
        };
        words.iter().chain(&["--threads", "1"]).map(|&word| word.to_owned()).collect()
    }

    /// For Singular, whose time is that of the quickest. Each prints the reduced basis, an element on a line.
    pub(super) fn scripts(self, subject: &Subject) -> Vec<String> {
        let (field, variables) = match self {
            Self::Grevlex | Self::Lex => (PRIME.to_owned(), subject.variables.join(",")),
            Self::GrevlexQ | Self::Eliminate => ("0".to_owned(), subject.variables.join(",")),
            Self::Parameters => {
                (format!("(0,{})", subject.parameters.join(",")), self.kept(subject))
            }
        };
        let order = if self == Self::Lex { "lp" } else { "dp" };
        let calls = match self {
            Self::Eliminate => {
                vec![format!("std(eliminate(in_, {}))", first_half(subject).join("*"))]
            }
            // The first is more often the quicker, and its time is the limit of the second.
            Self::Parameters => vec!["slimgb(in_)".to_owned(), "std(in_)".to_owned()],
            _ => vec!["std(in_)".to_owned()],
        };
        let script = |call| {
            format!(
                "ring ring_ = {field}, ({variables}), {order};\n\
                 short = 0; option(redSB); option(redTail);\n\
                 ideal in_ = {};\n\
                 ideal out_ = {call};\n\
                 for (int at_ = 1; at_ <= ncols(out_); at_++) {{ string(out_[at_]); }}\n\
                 quit;\n",
                subject.generators
            )
        };
        calls.into_iter().map(script).collect()
    }

    /// What a script printed, as a system file.
    pub(super) fn system_file(self, subject: &Subject, printed: &str) -> String {
        let field = match self {
            Self::Grevlex | Self::Lex => PRIME.to_owned(),
            Self::GrevlexQ | Self::Eliminate => "0".to_owned(),
            Self::Parameters => format!("Q({})", subject.parameters.join(",")),
        };
        let order = if self == Self::Lex { "lex" } else { "grevlex" };
        let elements = printed.lines().filter(|line| !line.starts_with("//")).join(",\n");
        format!("{}\n{field}\n# monomial order: {order}\n{elements}\n", self.kept(subject))
    }

    /// The variables of the answer.
    fn kept(self, subject: &Subject) -> String {
        let gone = match self {
            Self::Eliminate => first_half(subject),
            Self::Parameters => &subject.parameters,
            _ => &[],
        };
        subject.variables.iter().filter(|name| !gone.contains(name)).join(",")
    }
}

fn first_half(subject: &Subject) -> &[String] {
    &subject.variables[..subject.variables.len() / 2]
}

/// Equal for system files that have the same polynomials, up to their order and to constant factors.
pub(super) fn digest(system_file: &str) -> Result<String> {
    let general: GeneralSystem = system_file.parse()?;
    let elements = with_system!(general, system => {
        let non_zero = system.polynomials().iter().filter(|element| !element.is_zero());
        non_zero.map(|element| element.monic().to_string()).sorted().join(",")
    });
    Ok(format!("{:02x}", Sha256::digest(elements).iter().format("")))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn subject() -> Subject {
        Subject {
            name: "line".to_owned(),
            path: "line.ms".into(),
            variables: ["x", "a", "y"].map(str::to_owned).to_vec(),
            parameters: vec!["a".to_owned()],
            generators: "a*x - y".to_owned(),
        }
    }

    fn of_singular(question: Question, printed: &str) -> String {
        digest(&question.system_file(&subject(), printed)).unwrap()
    }

    #[test]
    fn answers_agree_up_to_scale_and_order_and_no_further() {
        let ours = digest("a,y\n0\ny - 1/2,\na^2").unwrap();
        assert_eq!(of_singular(Question::Eliminate, "3*a^2\n// a remark\n2*y-1\n"), ours);
        assert_ne!(of_singular(Question::Eliminate, "3*a^2\n2*y+1\n"), ours);
        assert_ne!(of_singular(Question::Eliminate, "2*y-1\n"), ours);
    }

    #[test]
    fn parameters_move_to_the_field() {
        assert!(Question::Parameters.scripts(&subject())[1].contains("(0,a), (x,y), dp"));
        let ours = digest("x,y\nQ(a)\nx - 1/a*y").unwrap();
        assert_eq!(of_singular(Question::Parameters, "(a)*x-y"), ours);
    }
}
