package mip_test

import (
	"context"
	"fmt"

	"github.com/sluice-petri/sluice/engine/mip"
)

func Example() {
	var p mip.Program
	tables, chairs := p.Integer("tables", 0, mip.NoBound), p.Integer("chairs", 0, mip.NoBound)
	p.AtMost("hours", []mip.Term{{Var: tables, Coef: 1}, {Var: chairs, Coef: 1}}, 6)
	p.AtMost("wood", []mip.Term{{Var: tables, Coef: 9}, {Var: chairs, Coef: 5}}, 45)
	p.Minimize([]mip.Term{{Var: tables, Coef: -8}, {Var: chairs, Coef: -5}})

	whole, err := mip.Solve(context.Background(), &p, mip.Options{})
	fmt.Println(whole.Status, whole.Int(tables), whole.Int(chairs), whole.Objective.RatString(), err)

	relaxed, err := mip.NewLP(&p).Solve(context.Background())
	fmt.Println(relaxed.Status, relaxed.Values, relaxed.Objective, err)
	// Output:
	// optimal 5 0 -40 <nil>
	// optimal [15/4 9/4] -165/4 <nil>
}
