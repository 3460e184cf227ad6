package reach

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
)

func TestEveryMemoryLimitGivesASoundAnswer(t *testing.T) {
	// The inhibitor arc leaves the legal markings to the search for components, which needs the most memory.
	net := testnet.Build(t, "a=150 b=150; t: a -> c; u: c !z -> a; v: b -> d; w: d -> b")
	stages := map[string]bool{}
	for memory := int64(1); memory < 2<<20; memory += memory/8 + 1 {
		s := explore(t, net, Limits{Memory: memory})
		_, classified := s.Legal()
		stages[fmt.Sprint(s.Complete(), classified)] = true
		want := map[bool]petri.Verdict{true: petri.Yes, false: petri.Unknown}
		if s.Live() != want[classified] || s.Reversible() != want[classified] || s.Bounded() != want[s.Complete()] ||
			s.Deadlock() == petri.Yes || errors.Is(s.Stopped(), ErrMemory) == classified {
			t.Fatalf("%d bytes: live %s, bounded %s, stopped by %v", memory, s.Live(), s.Bounded(), s.Stopped())
		}
	}
	if len(stages) != 3 {
		t.Errorf("want stops in the search, stops in the last pass, and answers; got %v", stages)
	}
}

func TestMemoryLimitBoundsWhatIsAllocated(t *testing.T) {
	const limit = 16 << 20
	net := testnet.Reference(t, "ezpeleta-large")
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	s := explore(t, net, Limits{Memory: limit})
	runtime.ReadMemStats(&after)
	// The total includes tables and pages that were outgrown and let go.
	if total := after.TotalAlloc - before.TotalAlloc; !errors.Is(s.Stopped(), ErrMemory) || total > 2*limit {
		t.Errorf("allocated %d bytes, stopped by %v", total, s.Stopped())
	}
}

func TestDeadlockFoundBeforeALimitStands(t *testing.T) {
	s := explore(t, testnet.Build(t, "on=1 fuel=1000000; burn: on fuel -> on; quit: on ->"), Limits{Memory: 100_000})
	if s.Complete() || s.Deadlock() != petri.Yes || len(s.Witness()) != 1 || s.Live() != petri.No || s.Bounded() != petri.Unknown {
		t.Errorf("deadlock %s by %v, live %s, bounded %s", s.Deadlock(), s.Witness(), s.Live(), s.Bounded())
	}
}

// lateContext is past its deadline, but as in a Web Worker no timer has said so.
type lateContext struct{ context.Context }

func (lateContext) Deadline() (time.Time, bool) { return time.Now().Add(-time.Second), true }

func TestStopsWithItsContext(t *testing.T) {
	rules := testnet.Compile(t, testnet.Reference(t, "ezpeleta-large"))
	s, err := Explore(lateContext{context.Background()}, rules, Limits{})
	if err != nil || !errors.Is(s.Stopped(), context.DeadlineExceeded) || s.Live() != petri.Unknown {
		t.Errorf("past the deadline: %+v, %v", s, err)
	}
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	var told int64
	s, err = Explore(ctx, rules, Limits{Progress: func(markings int64) { told = markings; cancel() }})
	if err != nil || !errors.Is(s.Stopped(), context.Canceled) || s.Markings() != told || s.Bounded() != petri.Unknown {
		t.Errorf("cancelled at %d markings: %+v, %v", told, s, err)
	}
}

func TestSixtyFourBitCounts(t *testing.T) {
	s := explore(t, testnet.Build(t, "a=9223372036854775807; t: a*9223372036854775807 -> b*9223372036854775806 b; u: b*9223372036854775807 -> a*9223372036854775807"), Limits{})
	if s.Markings() != 2 || s.Live() != petri.Yes || s.Bound(1) != math.MaxInt64 {
		t.Errorf("%v, live %s, bound %d", figures(s), s.Live(), s.Bound(1))
	}
	s = explore(t, testnet.Build(t, "a=2 heap=9223372036854775806; t: a -> heap"), Limits{})
	overflow, is := errors.AsType[*OverflowError](s.Stopped())
	if !is || !strings.Contains(overflow.Error(), "heap") || s.Bounded() != petri.Unknown || s.Deadlock() != petri.Unknown {
		t.Errorf("stopped by %v, bounded %s, deadlock %s", s.Stopped(), s.Bounded(), s.Deadlock())
	}
}

func TestPlacesThatWidenOneByOneAreRepackedSeldom(t *testing.T) {
	text := "p0=5"
	for i := range 2000 {
		text += fmt.Sprintf("; t%d: p%d*5 -> p%d*5", i, i, (i+1)%2000)
	}
	s := newSearch(context.Background(), testnet.Compile(t, testnet.Build(t, text)), Limits{})
	s.run()
	if repackings := s.repacked / (16 * 2000); s.space.markings != 2000 || repackings > 30 {
		t.Errorf("%d markings, about %d repackings", s.space.markings, repackings)
	}
}
