package elementary

import (
	"context"
	"errors"
	"math/big"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/structure"
)

func classified(t *testing.T, net *petri.Net) ([]structure.Siphon, []Standing) {
	rules := testnet.Compile(t, net)
	c, _ := cell.Recognize(rules)
	siphons, _ := structure.MinimalSiphons(t.Context(), rules, structure.Limits{})
	standings, err := Classify(t.Context(), rules, c, siphons)
	if err != nil {
		t.Fatal(err)
	}
	return siphons, standings
}

func tVector(net *petri.Net, s structure.Siphon) []float64 {
	vector := make([]float64, len(net.Transitions))
	for _, p := range s.Places {
		for _, a := range net.Arcs {
			if a.Place == p && a.Kind == petri.Output {
				vector[a.Transition] += float64(a.Weight)
			} else if a.Place == p {
				vector[a.Transition] -= float64(a.Weight)
			}
		}
	}
	return vector
}

func TestRelationsHoldAndTheBasisIsIndependent(t *testing.T) {
	strong, weak, fractions := 0, 0, 0
	for seed := range 1000 {
		rng := testnet.Seeded(seed)
		net := testnet.RandomCell(rng, testnet.CellShape{Parts: 3, Alternatives: 1, Resources: 6, Weight: 1 + seed%3, Holds: 2})
		if seed%2 == 0 {
			net = testnet.RandomNet(rng, testnet.NetShape{Places: 12, Transitions: 6, Fan: 4, Weight: 3})
		}
		siphons, standings := classified(t, net)
		var basis []float64
		for i, s := range standings {
			if siphons[i].Strict != (s.Elementary != (s.Relation != nil)) {
				t.Fatalf("seed %d: %+v for %+v", seed, s, siphons[i])
			}
			if s.Elementary {
				basis = append(basis, tVector(net, siphons[i])...)
			}
			if s.Relation == nil {
				continue
			}
			if s.Relation.Strong() {
				strong++
			} else {
				weak++
			}
			sums := make([]big.Rat, len(net.Transitions))
			for _, share := range s.Relation {
				if !standings[share.Siphon].Elementary {
					t.Fatalf("seed %d: %s names a dependent siphon", seed, s.Relation.Equation(i))
				}
				if !share.Times.IsInt() {
					fractions++
				}
				for at, change := range tVector(net, siphons[share.Siphon]) {
					sums[at].Add(&sums[at], new(big.Rat).Mul(share.Times, new(big.Rat).SetFloat64(change)))
				}
			}
			for at, change := range tVector(net, siphons[i]) {
				if sums[at].Cmp(new(big.Rat).SetFloat64(change)) != 0 {
					t.Fatalf("seed %d: %s is false", seed, s.Relation.Equation(i))
				}
			}
		}
		var svd mat.SVD
		rows := len(basis) / len(net.Transitions)
		if rows > 0 && (!svd.Factorize(mat.NewDense(rows, len(net.Transitions), basis), mat.SVDNone) || svd.Rank(1e-10) != rows) {
			t.Fatalf("seed %d: the %d elementary siphons are not independent", seed, rows)
		}
	}
	if min(strong, weak, fractions) < 20 {
		t.Errorf("only %d strong and %d weak relations, with %d fractions", strong, weak, fractions)
	}
}

// Yan, Zhu, Li and Zhou print 13 relations, all strong, with 33 terms between them.
func TestThePublishedBasis(t *testing.T) {
	_, standings := classified(t, testnet.Reference(t, "yan-cell"))
	relations, terms := 0, 0
	for _, s := range standings {
		if s.Relation != nil && s.Relation.Strong() {
			relations, terms = relations+1, terms+len(s.Relation)
		}
	}
	if relations != 13 || terms != 33 {
		t.Errorf("%d strong relations with %d terms", relations, terms)
	}
}

func TestEquation(t *testing.T) {
	r := Relation{{0, big.NewRat(-1, 1)}, {3, big.NewRat(1, 1)}, {5, big.NewRat(3, 2)}}
	if got := r.Equation(4); got != "S5 = S4 + 3/2 S6 − S1" || r.Strong() {
		t.Errorf("got %s", got)
	}
}

func TestClassifyStops(t *testing.T) {
	net := testnet.Reference(t, "ezpeleta")
	siphons, _ := classified(t, net)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if standings, err := Classify(ctx, testnet.Compile(t, net), nil, siphons); !errors.Is(err, context.Canceled) || len(standings) != len(siphons) {
		t.Errorf("got %d standings and %v", len(standings), err)
	}
}
