// Package wording holds the phrases that the engine's reports and messages share:
// counts, lists of names, and why a job stopped.
package wording

import (
	"context"
	"errors"
	"strconv"
	"strings"
)

// Grouped puts separators into a whole number in decimal, as in "26,750".
func Grouped(number string) string {
	var grouped strings.Builder
	for i, digit := range number {
		if i > 0 && number[i-1] != '-' && (len(number)-i)%3 == 0 {
			grouped.WriteByte(',')
		}
		grouped.WriteRune(digit)
	}
	return grouped.String()
}

// Amount joins a written number and a noun that takes a plain s.
func Amount(number, noun string) string {
	if number != "1" {
		noun += "s"
	}
	return number + " " + noun
}

// Counted writes a number with its noun, as in "1 step" or "26,750 markings".
func Counted[N int | int64](n N, noun string) string {
	return Amount(Grouped(strconv.FormatInt(int64(n), 10)), noun)
}

// All lists names as in "a, b and c".
func All(names []string) string {
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
	return strings.Join(names, "")
}

// Some lists few enough names for a sentence, as in "a, b, c and 7 more".
func Some(names []string) string {
	const most = 4
	if len(names) <= most {
		return All(names)
	}
	return strings.Join(names[:most-1], ", ") + " and " + strconv.Itoa(len(names)-most+1) + " more"
}

// Brief cuts a user's text short, if it is too long for a message.
func Brief(text string) string {
	const longest = 60
	if len(text) > longest {
		return strings.ToValidUTF8(text[:longest], "") + "…"
	}
	return text
}

// Stopped says in a clause why a job stopped. It is empty for nil.
func Stopped(err error) string {
	switch {
	case err == nil:
		return ""
	case errors.Is(err, context.DeadlineExceeded):
		return "the time limit was reached"
	case errors.Is(err, context.Canceled):
		return "the job was cancelled"
	}
	return err.Error()
}
