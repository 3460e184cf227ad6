// Package plc writes a net's monitors as a function block in IEC 61131-3 Structured Text.
package plc

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/sluice-petri/sluice/engine/internal/markup"
	"github.com/sluice-petri/sluice/engine/petri"
)

// mostTokens is the largest DINT.
const mostTokens = math.MaxInt32

// ErrNoMonitors says that there is no supervisor to write.
var ErrNoMonitors = errors.New("the net has no monitors; design a supervisor first")

// An event is a transition with arcs to or from monitors. It is guarded if it takes from one.
type event struct {
	name, label  string
	takes, gives []petri.Flow
}

func (e event) guarded() bool { return len(e.takes) > 0 }

type block struct {
	markup.Buffer
	net      *petri.Net
	monitors []petri.PlaceIndex
	counters map[petri.PlaceIndex]string
	events   []event
	warnings []string
}

// Write returns the function block. It reads the monitors' tokens and arcs, not their inequalities.
func Write(net *petri.Net) (data []byte, warnings []string, err error) {
	rules, err := net.Compile()
	if err != nil {
		return nil, nil, err
	}
	b := block{net: net, counters: map[petri.PlaceIndex]string{}}
	if err := b.findMonitors(); err != nil {
		return nil, nil, err
	}
	if err := b.findEvents(rules); err != nil {
		return nil, nil, err
	}
	b.declare()
	b.restart()
	b.count()
	b.grant()
	b.line("END_FUNCTION_BLOCK")
	return b.Buffer, b.warnings, nil
}

func (b *block) findMonitors() error {
	taken := names{}
	for i, p := range b.net.Places {
		if p.Monitor == nil && p.Pinned != petri.MonitorRole {
			continue
		}
		if p.Tokens > mostTokens {
			return fmt.Errorf("monitor %q has %d tokens, and a DINT holds at most %d", p.Label(), p.Tokens, mostTokens)
		}
		b.monitors = append(b.monitors, petri.PlaceIndex(i))
		b.counters[petri.PlaceIndex(i)] = "count_" + taken.add(p.Label())
	}
	if b.monitors == nil {
		return ErrNoMonitors
	}
	for _, a := range b.net.Arcs {
		if b.counters[a.Place] != "" && (a.Kind == petri.Inhibitor || a.Kind == petri.Reset) {
			return fmt.Errorf("monitor %q has an arc of kind %s, for which a permit cannot reserve tokens", b.net.Places[a.Place].Label(), a.Kind)
		}
	}
	return nil
}

func (b *block) findEvents(rules *petri.Rules) error {
	ofMonitors := func(flows []petri.Flow) []petri.Flow {
		return slices.DeleteFunc(slices.Clone(flows), func(f petri.Flow) bool { return b.counters[f.Place] == "" })
	}
	taken := names{}
	for i, t := range b.net.Transitions {
		e := event{label: t.Label(), takes: ofMonitors(rules.Of[i].Takes), gives: ofMonitors(rules.Of[i].Gives)}
		flows := slices.Concat(e.takes, e.gives)
		if len(flows) == 0 {
			continue
		}
		for _, f := range flows {
			if f.Weight > mostTokens {
				return fmt.Errorf("an arc of %q weighs %d, and a DINT holds at most %d", e.label, f.Weight, mostTokens)
			}
		}
		if t.Uncontrollable && e.guarded() {
			b.warnings = append(b.warnings, fmt.Sprintf("%q is uncontrollable but takes from a monitor, so the block faults if it fires without a permit", e.label))
		}
		e.name = taken.add(e.label)
		b.events = append(b.events, e)
	}
	return nil
}

func (b *block) line(format string, args ...any) {
	b.Buffer = fmt.Appendf(b.Buffer, format+"\n", args...)
}

const preface = `(* A supervisor written by Sluice. Call it once a scan, starting from the net's initial marking.
   req_T     Raise it when the plant is ready for T, and hold it until fired_T rises.
             Drop it earlier only if T will not happen: that gives up the permit.
   permit_T  T may happen, once. Its tokens are set aside while this is TRUE.
   fired_T   Each rising edge reports one firing of T.
   fault     A firing had no permit, or a counter overflowed. No permit is given until restart.
   restart   Sets the counters back, for a plant that is at its initial marking.
   Test it on your controller before use. It is not a safety function. *)
`

func (b *block) declare() {
	b.Add(preface)
	b.line("FUNCTION_BLOCK FB_%s\nVAR_INPUT\n  restart : BOOL;", names{}.add(b.net.Name+" supervisor"))
	for _, e := range b.events {
		if e.guarded() {
			b.line("  req_%s : BOOL;", e.name)
		}
		b.line("  fired_%s : BOOL; %s", e.name, comment(e.label))
	}
	b.line("END_VAR\nVAR_OUTPUT\n  fault : BOOL;")
	b.forGuarded("  permit_%s : BOOL;")
	for _, i := range b.monitors {
		p := b.net.Places[i]
		b.line("  %s : DINT := %d; %s", b.counters[i], p.Tokens, comment(p.Label()))
	}
	b.line("END_VAR\nVAR")
	for _, e := range b.events {
		b.line("  seen_%s : BOOL;", e.name)
	}
	b.line("END_VAR\n")
}

func (b *block) forGuarded(format string) {
	for _, e := range b.events {
		if e.guarded() {
			b.line(format, e.name)
		}
	}
}

func (b *block) restart() {
	b.line("IF restart THEN\n  fault := FALSE;")
	for _, i := range b.monitors {
		b.line("  %s := %d;", b.counters[i], b.net.Places[i].Tokens)
	}
	b.forGuarded("  permit_%s := FALSE;")
	for _, e := range b.events {
		b.line("  seen_%[1]s := fired_%[1]s;", e.name)
	}
	b.line("  RETURN;\nEND_IF;\n")
}

func (b *block) count() {
	b.line("(* Count the firings, and take back the permits that are given up. *)")
	for _, e := range b.events {
		b.line("IF fired_%[1]s AND NOT seen_%[1]s THEN", e.name)
		if e.guarded() {
			b.line("  IF NOT permit_%[1]s THEN fault := TRUE; END_IF;\n  permit_%[1]s := FALSE;", e.name)
		}
		b.give(e.gives)
		if e.guarded() {
			b.line("ELSIF permit_%[1]s AND NOT req_%[1]s THEN\n  permit_%[1]s := FALSE;", e.name)
			b.give(e.takes)
		}
		b.line("END_IF;\nseen_%[1]s := fired_%[1]s;", e.name)
	}
}

func (b *block) give(flows []petri.Flow) {
	for _, f := range flows {
		b.line("  IF %[1]s <= %[2]d THEN %[1]s := %[1]s + %[3]d; ELSE fault := TRUE; END_IF;", b.counters[f.Place], mostTokens-f.Weight, f.Weight)
	}
}

func (b *block) grant() {
	b.line("\nIF fault THEN")
	b.forGuarded("  permit_%s := FALSE;")
	b.line("  RETURN;\nEND_IF;\n\n(* Grant in this order. A permit takes its tokens at once, so that no other can count on them. *)")
	for _, e := range b.events {
		if !e.guarded() {
			continue
		}
		var enough strings.Builder
		for _, f := range e.takes {
			fmt.Fprintf(&enough, "\n    AND (%s >= %d)", b.counters[f.Place], f.Weight)
		}
		b.line("IF req_%[1]s AND NOT permit_%[1]s AND NOT fired_%[1]s%[2]s THEN\n  permit_%[1]s := TRUE;", e.name, enough.String())
		for _, f := range e.takes {
			b.line("  %[1]s := %[1]s - %[2]d;", b.counters[f.Place], f.Weight)
		}
		b.line("END_IF;")
	}
}
