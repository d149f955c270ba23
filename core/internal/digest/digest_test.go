package digest

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"math/rand/v2"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/prodproc/prodproc/core/internal/model"
)

func TestEveryLengthHashesAsTheStandardLibraryDoes(t *testing.T) {
	message := make([]byte, 300)
	_, _ = rand.NewChaCha8([32]byte{}).Read(message)
	for length := range message {
		if want := sha256.Sum256(message[:length]); !bytes.Equal(sum256(message[:length]), want[:]) {
			t.Fatalf("%d bytes hash differently", length)
		}
	}
}

func TestAModelsHashFollowsItsContentAlone(t *testing.T) {
	const plain = `{"prodproc":1,"name":"Tür","product":{"root":"P","nodes":{"P":{"price":12.5}}}}`
	sum := sha256.Sum256([]byte(plain))
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(plain)
	for text, same := range map[string]bool{
		plain: true, wide: true,
		strings.NewReplacer(",", " ,\r\n// note\r\n", "ü", `\u00fc`, "12.5", "1.250e1,").Replace(plain): true,
		strings.Replace(plain, "12.5", "12.51", 1):                                                      false,
	} {
		m, faults := model.Load([]byte(text), nil)
		if m == nil || (Model(m) == hex.EncodeToString(sum[:])) != same {
			t.Errorf("%q: %v", text, faults)
		}
	}
}
