package reach

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
)

// A cost sums the times of some runs, and holds their peak memory.
type cost struct {
	processor, wall   time.Duration
	megabytes, states float64
}

var statesStored = regexp.MustCompile(`(\d+) states, stored`)

func (c *cost) run(b *testing.B, command *exec.Cmd) string {
	start := time.Now()
	output, err := command.CombinedOutput()
	c.wall += time.Since(start)
	found := statesStored.FindSubmatch(output)
	if err != nil || found == nil {
		b.Fatalf("%v: %v\n%s", command, err, output)
	}
	c.states, _ = strconv.ParseFloat(string(found[1]), 64)
	c.processor += command.ProcessState.UserTime() + command.ProcessState.SystemTime()
	c.megabytes = max(c.megabytes, float64(command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)/1024)
	return string(output)
}

func (c *cost) search(b *testing.B, search, model string, size int) {
	command := exec.Command(os.Args[0], "-test.run=^$", "-test.bench=^BenchmarkSearchAlone$", "-test.benchtime=1x")
	command.Env = append(os.Environ(), fmt.Sprintf("%s=%s %s %d", jobVariable, search, model, size))
	if output := c.run(b, command); !strings.Contains(output, "bounded yes") {
		b.Fatalf("the search was cut short:\n%s", output)
	}
}

func (c *cost) report(b *testing.B, name string) {
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(c.processor.Seconds()/float64(b.N), name+"-cpu-s")
	b.ReportMetric(c.megabytes, name+"-MB")
}

// promela writes a plain net whose counts fit in a byte, with one step a transition.
func promela(rules *petri.Rules) string {
	var text strings.Builder
	for p, tokens := range rules.Net.Initial() {
		fmt.Fprintf(&text, "byte p%d = %d;\n", p, tokens)
	}
	text.WriteString("active proctype net() {\nend: do\n")
	for _, rule := range rules.Of {
		guard, effect := "true", ""
		for _, f := range rule.Takes {
			guard += fmt.Sprintf(" && p%d >= %d", f.Place, f.Weight)
			effect += fmt.Sprintf("; p%d = p%[1]d - %d", f.Place, f.Weight)
		}
		for _, f := range rule.Gives {
			effect += fmt.Sprintf("; p%d = p%[1]d + %d", f.Place, f.Weight)
		}
		fmt.Fprintf(&text, ":: d_step { %s%s }\n", guard, effect)
	}
	return text.String() + "od\n}\n"
}

// compilePan returns the path of Spin's verifier for a net.
func compilePan(b *testing.B, net *petri.Net) string {
	folder := b.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "net.pml"), []byte(promela(testnet.Compile(b, net))), 0o600); err != nil {
		b.Fatal(err)
	}
	for _, line := range []string{"spin -a net.pml", "gcc -O2 -DSAFETY -DNOREDUCE -DBFS -o pan pan.c"} {
		words := strings.Fields(line)
		if _, err := exec.LookPath(words[0]); err != nil {
			b.Skipf("%s is not installed", words[0])
		}
		command := exec.Command(words[0], words[1:]...)
		command.Dir = folder
		if output, err := command.CombinedOutput(); err != nil {
			b.Fatalf("%s: %v\n%s", line, err, output)
		}
	}
	return filepath.Join(folder, "pan")
}

func BenchmarkListingBesideSpin(b *testing.B) {
	for _, model := range []string{"Kanban", "FMS"} {
		b.Run(model+"-5", func(b *testing.B) {
			pan := compilePan(b, models[model](b, 5))
			var spin, list, explore cost
			for b.Loop() {
				spin.run(b, exec.Command(pan))
				list.search(b, "List", model, 5)
				explore.search(b, "Explore", model, 5)
				if list.states != spin.states || explore.states != spin.states {
					b.Fatalf("Spin has %.0f states, List %.0f and Explore %.0f", spin.states, list.states, explore.states)
				}
			}
			spin.report(b, "spin")
			list.report(b, "list")
			explore.report(b, "explore")
			b.ReportMetric(float64(spin.processor)/float64(list.processor), "spin/list-cpu")
			b.ReportMetric(float64(spin.wall)/float64(list.wall), "spin/list-wall")
			b.ReportMetric(float64(explore.processor)/float64(list.processor), "explore/list-cpu")
		})
	}
}

func BenchmarkListingGrowth(b *testing.B) {
	for _, cards := range []int{4, 5, 6, 7} {
		b.Run(fmt.Sprint("Kanban-", cards), func(b *testing.B) {
			var list cost
			for b.Loop() {
				list.search(b, "List", "Kanban", cards)
			}
			list.report(b, "list")
			b.ReportMetric(list.states, "markings")
		})
	}
}
