package browser

import (
	"syscall/js"

	"github.com/sluice-petri/sluice/app/library"
)

// A storage names one of the window's Web Storages. They write at once, where IndexedDB
// would still be waiting when a tab is killed.
type storage string

// Storage returns what every tab shares, and what lasts only as long as this one.
func (Window) Storage() (shared, tab library.Storage) {
	return storage("localStorage"), storage("sessionStorage")
}

// use turns what the browser throws into an error.
func (s storage) use(do func(area js.Value)) (err error) {
	defer func() {
		switch thrown := recover().(type) {
		case nil:
		case js.Error:
			if err = library.ErrForbidden; thrown.Get("name").String() == "QuotaExceededError" {
				err = library.ErrFull
			}
		default:
			panic(thrown)
		}
	}()
	// Merely reading the property can throw, and Go catches that only in a call.
	area := js.Global().Get("Reflect").Call("get", js.Global(), string(s))
	if !area.Truthy() {
		return library.ErrForbidden
	}
	do(area)
	return nil
}

// A forbidden storage reads as empty; the user hears of it at the first Set.
func (s storage) Keys() (keys []string) {
	_ = s.use(func(area js.Value) {
		all := js.Global().Get("Object").Call("keys", area)
		for i := range all.Length() {
			keys = append(keys, all.Index(i).String())
		}
	})
	return keys
}

func (s storage) Get(key string) (text string, found bool) {
	_ = s.use(func(area js.Value) {
		if value := area.Call("getItem", key); !value.IsNull() {
			text, found = value.String(), true
		}
	})
	return text, found
}

func (s storage) Set(key, text string) error {
	return s.use(func(area js.Value) { area.Call("setItem", key, text) })
}

func (s storage) Remove(key string) { _ = s.use(func(area js.Value) { area.Call("removeItem", key) }) }
