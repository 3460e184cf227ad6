package engine

import (
	"context"
	"errors"
	"math/big"
	"strconv"
	"time"

	"github.com/sluice-petri/sluice/engine/control"
	"github.com/sluice-petri/sluice/engine/format/table"
	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/petri"
)

// A Comparison holds what each policy makes of one net.
type Comparison struct {
	Rows []Row `json:"rows"`
}

// A Row is one policy's result.
type Row struct {
	Policy string `json:"policy"`
	// Declined says why the policy gave no supervisor. The figures are then empty.
	Declined string `json:"declined,omitempty"`
	Monitors int    `json:"monitors"`
	Arcs     int    `json:"arcs"`
	States   Count  `json:"states"`
	Legal    Count  `json:"legal"`
	// Permissiveness is States over Legal, or nil when either is not known.
	Permissiveness *float64      `json:"permissiveness"`
	Live           petri.Verdict `json:"live"`
	Proof          Proof         `json:"proof"`
	// Seconds is the time of the design and its check. It alone differs from run to run.
	Seconds    float64     `json:"seconds"`
	Supervisor *Supervisor `json:"-"`
}

// Compare designs a supervisor with each policy in turn, and passes each row to arrived,
// if that is set, as soon as it is known. The policies share the time that ctx allows.
// The Policy of choice is not used.
func Compare(ctx context.Context, net *petri.Net, choice ControlOptions, o Options, arrived func(Row)) (*Comparison, error) {
	comparison, policies := &Comparison{}, Policies()
	for i, policy := range policies {
		choice.Policy = policy.Name
		share, cancel := clock.Share(ctx, 1/float64(len(policies)-i))
		row, err := compareRow(share, net, choice, o)
		cancel()
		if err != nil {
			return nil, err
		}
		comparison.Rows = append(comparison.Rows, row)
		if arrived != nil {
			arrived(row)
		}
	}
	return comparison, nil
}

func compareRow(ctx context.Context, net *petri.Net, choice ControlOptions, o Options) (Row, error) {
	start := time.Now()
	s, err := Control(ctx, net, choice, o)
	row := Row{Policy: choice.Policy, Live: petri.Unknown, Proof: NoProof, Seconds: time.Since(start).Round(time.Millisecond).Seconds()}
	switch declined, is := errors.AsType[*control.DeclinedError](err); {
	case is:
		row.Declined = declined.Error()
	case err != nil:
		return Row{}, err
	case !s.Designed():
		row.Declined = s.Summary
	default:
		row.Monitors, row.Arcs, row.States, row.Legal = len(s.Monitors), s.Arcs, s.States, s.Legal
		row.Permissiveness, row.Live, row.Proof, row.Supervisor = ratio(s.States, s.Legal), s.Live, s.Proof, s
	}
	return row, nil
}

// Designed reports whether there is a supervisor to use, rather than a design that a limit stopped.
func (s *Supervisor) Designed() bool { return len(s.Monitors) > 0 || s.Live == petri.Yes }

func ratio(part, whole Count) *float64 {
	exact, known := new(big.Rat).SetString(string(part) + "/" + string(whole))
	if !known {
		return nil
	}
	near, _ := exact.Float64()
	return &near
}

// Percent writes the row's permissiveness, such as "29.1". It is "100" only when nothing is lost.
func (r Row) Percent() string {
	switch {
	case r.Permissiveness == nil:
		return ""
	case r.States == r.Legal:
		return "100"
	}
	return strconv.FormatFloat(min(99.9, *r.Permissiveness*100), 'f', 1, 64)
}

// Table returns the comparison for table.Write.
func (c *Comparison) Table() table.Table {
	t := table.Table{Columns: []table.Column{
		{Title: "Policy"},
		{Title: "Monitors", Numeric: true},
		{Title: "Arcs", Numeric: true},
		{Title: "Markings kept", Numeric: true},
		{Title: "Permissiveness (%)", Numeric: true},
		{Title: "Proved live by"},
		{Title: "Time (s)", Numeric: true},
	}}
	for _, r := range c.Rows {
		cells := []string{r.Policy, "", "", "", "", "declined", ""}
		if r.Declined == "" {
			cells = []string{
				r.Policy, strconv.Itoa(r.Monitors), strconv.Itoa(r.Arcs), string(r.States), r.Percent(),
				string(r.Proof), strconv.FormatFloat(r.Seconds, 'f', 3, 64),
			}
		}
		t.Rows = append(t.Rows, cells)
	}
	return t
}
