# Tools are pinned in tools/go.mod, apart from what `go install` needs.
TOOLS := bin/buf bin/golangci-lint bin/protoc-gen-go bin/protoc-gen-go-grpc
# The API and the stored records as last accepted. No change may break them.
BASELINE := proto/baseline.binpb
PLATFORMS := linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64

.PHONY: build test race netns scale lint generate cross bench

build: ## ./atoll
	CGO_ENABLED=0 go build -trimpath -o atoll .

test:
	go test ./...

race:
	go test -race -timeout 30m ./...

netns: ## splits and spoils a network of namespaces; needs Linux, root and iproute2
	go test -tags netns -count 1 -run Network ./internal/acceptance

lint: bin/golangci-lint bin/buf
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "not formatted: $$unformatted"; exit 1; }
	go vet -tags netns ./...
	go vet -tags purego ./internal/timetable
	go mod tidy -diff
	bin/golangci-lint run
	bin/buf lint
	bin/buf breaking --against $(BASELINE)
	bin/buf format --diff --exit-code

generate: bin/buf bin/protoc-gen-go bin/protoc-gen-go-grpc ## the Go beside each .proto file, and the baseline
	bin/buf breaking --against $(BASELINE)
	bin/buf generate
	bin/buf build --exclude-source-info -o $(BASELINE)

cross: ## compiles for every platform
	@for platform in $(PLATFORMS); do \
		echo "$$platform"; \
		CGO_ENABLED=0 GOOS=$${platform%/*} GOARCH=$${platform#*/} go build -o /dev/null . || exit 1; \
	done

bench: ## the kernels, and 100 generations of pga
	go test -run '^$$' -bench . ./internal/timetable ./internal/evolve

scale: ## the cluster's figures in docs/performance.md; needs Linux
	go test -run '^$$' -bench ThousandJobs -benchtime 1x ./coordinator
	go test -run '^$$' -bench HundredIslands -benchtime 1x ./internal/acceptance
	go test -run '^$$' -bench IslandProcesses -benchtime 3x ./internal/acceptance

include experiments.mk

$(TOOLS): bin/%: tools/go.mod tools/go.sum
	go -C tools build -o ../$@ $$(go -C tools list tool | grep '/$*$$')
