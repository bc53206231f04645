# Compiles the crate into its two WebAssembly modules, with their bindings in target/bindings.

BINDINGS=target/bindings
TARGET_DIR="${CARGO_TARGET_DIR:-target}"

# The optimisation level of a module's release build, for rustc and wasm-opt alike: 3, s or z.
opt_level() {
  case "$1" in
    page) echo "${PAGE_OPT_LEVEL:-s}" ;;
    library) echo "${LIBRARY_OPT_LEVEL:-3}" ;;
    *) fail "There is no module '$1'. Choose page or library." ;;
  esac
}

# wasm_cargo SUBCOMMAND ARGUMENT...
wasm_cargo() (
  local subcommand="$1" separator=$'\x1f'
  shift
  # Panic messages would otherwise hold the builder's home folder.
  local remap="--remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}=cargo"
  export CARGO_ENCODED_RUSTFLAGS="-Ctarget-feature=+simd128$separator$remap"
  if [ "$WASM_TOOLCHAIN" = standard ]; then
    exec cargo "$subcommand" --locked --target "$WASM_TARGET" "$@"
  fi
  export PATH="/usr/bin:$PATH" RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 CARGO=/usr/bin/cargo
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER="$WASM_LINKER"
  # Left to itself, cargo would find rustup's clippy, which belongs to another compiler.
  local program=/usr/bin/cargo
  [ "$subcommand" != clippy ] || program=/usr/bin/cargo-clippy
  exec "$program" "$subcommand" --locked --target "$WASM_TARGET" -Zbuild-std=std,panic_abort "$@"
)

wasm_clippy() { wasm_cargo clippy --features "$1" -- -D warnings; }

# Changes when anything that goes into a module does.
source_checksum() {
  find src Cargo.toml Cargo.lock scripts/{wasm.sh,trap-panics.mjs} -type f -exec cksum {} + |
    LC_ALL=C sort | cksum
}

# compile_module page|library release|quick FOLDER
compile_module() {
  local module="$1" profile="$2" folder="$3" level wanted
  local stamp="$folder/$module.checksum" wasm="$folder/${module}_bg.wasm"
  level="$(opt_level "$module")"
  wanted="$profile $level $(source_checksum)"
  if [ -f "$wasm" ] && [ "$(cat "$stamp" 2>/dev/null)" = "$wanted" ]; then return 0; fi

  need_wasm_toolchain
  need_wasm_bindgen
  say "Building the $module module ($profile)"
  rm -f "$stamp"
  local output="$TARGET_DIR/$WASM_TARGET/$profile"
  # Both modules compile to this one name, so cargo must not take the other for up to date.
  rm -f "$output/deps/exact_heat.wasm"
  CARGO_PROFILE_RELEASE_OPT_LEVEL="$level" wasm_cargo rustc --lib --crate-type cdylib \
    --profile "$profile" --features "$module" --target-dir "$TARGET_DIR"
  # Each module's loader names its file, where a user's bundler can see it.
  "$WASM_BINDGEN" "$output/exact_heat.wasm" --target web --omit-default-module-path \
    --out-dir "$folder" --out-name "$module"
  if [ "$profile" = release ]; then
    [ "$module" != page ] || node scripts/trap-panics.mjs "$wasm"
    # Related functions that stand apart and side by side gzip 2% smaller than inlined ones.
    wasm-opt "-O$level" --one-caller-inline-max-function-size=20 --reorder-functions-by-name \
      --strip-debug --strip-producers --enable-simd --enable-bulk-memory \
      --enable-nontrapping-float-to-int --enable-reference-types --enable-multivalue \
      "$wasm" -o "$wasm"
  fi
  echo "$wanted" >"$stamp"
}

# build_module page|library release|quick
# Checkouts that share a CARGO_TARGET_DIR share a finished module too, if their sources are the same.
build_module() {
  local folder="$TARGET_DIR/bindings"
  need_npm_packages
  compile_module "$1" "$2" "$folder"
  mkdir -p "$BINDINGS"
  [ "$folder" -ef "$BINDINGS" ] || cp "$folder/$1"* "$BINDINGS"
}
