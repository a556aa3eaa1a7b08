//! `sigbasis solve`.

mod exact;
mod points;
mod report;

use sigbasis::ideal::{self, Enumerable, Problem};
use sigbasis::text::TextField;
use sigbasis::{Coefficients, Equations, GeneralSystem, Rationals, System, with_system};

use crate::failure::Failure;
use crate::input::Input;
use crate::invocation::Invocation;
use crate::run::{Answer, Run};
use exact::{Generic, Parametrised};
use points::Listed;
use report::{Infinite, finish};

const EXAMPLES: &str = "\
Examples:
  sigbasis solve system.ms
  sigbasis solve system.ms --complex --digits 50 --format json
  echo 'x^2 + y^2 = 1, y = sqrt(2)/x - 2' | sigbasis solve - --characteristic 0

The equations may divide by polynomials and, over Q, take sqrt(c) of a number. With parameters, the
answer is the generic number of solutions and a triangular system for them.

The exit status is 1 if there are infinitely many solutions over the algebraic closure.";

/// Up to this size of the field, its equations have degrees that a computation can take.
const SMALL_FIELD: u16 = 1024;

/// Find all solutions in a finite field or, over Q, all real or complex solutions
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Solve {
    #[command(flatten)]
    input: Input,

    /// Over Q, round to N decimal places
    #[arg(long, value_name = "N", default_value_t = 10)]
    digits: u16,

    /// Over Q, list the complex solutions too
    #[arg(long)]
    complex: bool,

    /// Print all solutions exactly, as a rational univariate representation
    #[arg(long, alias = "parametrization", conflicts_with = "complex")]
    parametrisation: bool,

    /// Over a field of q elements, add x^q - x for each variable x
    #[arg(long)]
    field_equations: bool,
}

impl Run for Solve {
    fn run(&self, invocation: &Invocation) -> Result<Answer, Failure> {
        invocation.expect_text_or_json("solve")?;
        let Equations { system, denominators, radicands, .. } =
            self.input.load_equations(invocation)?;
        self.check_flags(&system)?;
        match system {
            GeneralSystem::Rational(system) => {
                self.over_q(&problem(system, denominators).with_square_roots(radicands), invocation)
            }
            GeneralSystem::Prime(system) => self.in_field(system, denominators, invocation),
            GeneralSystem::LargePrime(system) => self.in_field(system, denominators, invocation),
            GeneralSystem::Extension(system) => self.in_field(system, denominators, invocation),
            other => with_system!(other, system => generically(system, denominators, invocation)),
        }
    }
}

impl Solve {
    fn check_flags(&self, system: &GeneralSystem) -> Result<(), Failure> {
        let field = system.field();
        let is_rational = matches!(system, GeneralSystem::Rational(_));
        let has_parameters = !field.parameters().is_empty();
        let refusal = if self.complex && !is_rational {
            "--complex needs rational coefficients"
        } else if self.parametrisation && has_parameters {
            "--parametrisation needs coefficients without parameters"
        } else if self.field_equations && (is_rational || has_parameters) {
            "--field-equations needs a finite field"
        } else {
            return Ok(());
        };
        Err(Failure::usage(format_args!("{refusal}, but the field is {field}")))
    }

    fn over_q(
        &self,
        problem: &Problem<Rationals>,
        invocation: &Invocation,
    ) -> Result<Answer, Failure> {
        let options = invocation.options();
        let names = problem.unknowns();
        if self.parametrisation {
            let found =
                problem.parametrise(options).and_then(|found| Parametrised::new(names, found));
            return finish(found, Infinite::new, invocation);
        }
        if self.complex {
            let found = problem.solve_complex(self.digits, options);
            return finish(
                found.map(|found| Listed::complex(names, found)),
                Infinite::new,
                invocation,
            );
        }
        match problem.solve_real(self.digits, options) {
            Err(error @ ideal::Error::NotReal { .. }) => {
                Err(Failure::usage(format_args!("{error}, so it needs --complex")))
            }
            found => {
                finish(found.map(|found| Listed::real(names, found)), Infinite::new, invocation)
            }
        }
    }

    fn in_field<F: Enumerable + TextField>(
        &self,
        system: System<F>,
        denominators: GeneralSystem,
        invocation: &Invocation,
    ) -> Result<Answer, Failure> {
        let options = invocation.options();
        let field = system.ring().field();
        let size = field.size();
        let name = match field.degree() {
            1 => format!("GF({size})"),
            degree => format!("GF({}^{degree})", field.prime()),
        };
        let mut problem = problem(system, denominators);
        if self.field_equations {
            problem = problem.with_field_equations();
        }
        let names = problem.unknowns();
        let advice = (size <= SMALL_FIELD.into()).then(|| {
            format!(
                "for those in {name}, add the field equations x^{size} - x with --field-equations"
            )
        });
        let infinite = |dimension| Infinite::new(dimension).with_advice(advice);
        if self.parametrisation {
            let found =
                problem.parametrise(options).and_then(|found| Parametrised::new(names, found));
            return finish(found, infinite, invocation);
        }
        let found = problem.solve(options).map(|found| Listed::in_field(names, &name, found));
        finish(found, infinite, invocation)
    }
}

fn generically<F: Coefficients>(
    system: System<F>,
    denominators: GeneralSystem,
    invocation: &Invocation,
) -> Result<Answer, Failure> {
    let parameters = denominators.field().parameters().to_vec();
    let found = problem(system, denominators).solve_generic(invocation.options());
    finish(found.map(|found| Generic::new(parameters, found)), Infinite::new, invocation)
}

fn problem<F: TextField>(system: System<F>, denominators: GeneralSystem) -> Problem<F> {
    let denominators = denominators.downcast().expect("they are read in the ring of the system");
    Problem::new(system).with_nonzero(denominators.polynomials().to_vec())
}
