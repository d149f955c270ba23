package linearize

import (
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/tabulate"
)

// IsTight guesses whether the relaxation is near the problem, without writing it. A function
// that is listed by case loses nothing. Any other that is not linear loses much, unless it
// only rounds.
func (l *Linearizer) IsTight() bool {
	const listedPerLoose = 8
	l.functions.Sync()
	listed, loose := 0, 0
	for _, constraint := range l.problem.Constraints {
		v, defines := tabulate.Defined(constraint)
		_, isLinear := constraint.Body.(flat.Linear)
		quotient, isQuotient := constraint.Body.(flat.Quotient)
		switch f := l.functions.Of(v); {
		case !defines || isLinear || isQuotient && quotient.Divisor.Var == flat.Zero:
		case f == nil || isIdentity(f, v):
			loose++
		default:
			listed++
		}
	}
	return loose*listedPerLoose <= listed
}
