name: Packages

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        # The Windows image has the WiX Toolset that jpackage needs. macos-15 is arm64.
        runner: [ubuntu-24.04, windows-2022, macos-15-intel, macos-15]
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 25
          cache: maven
      - run: installer/build.sh

      - name: Install the deb
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y ./target/installer/*.deb
          echo "AFTERGLOW=afterglow" >>"$GITHUB_ENV"
      - name: Install the dmg
        if: runner.os == 'macOS'
        run: |
          hdiutil attach target/installer/*.dmg -mountpoint "$RUNNER_TEMP/dmg"
          cp -R "$RUNNER_TEMP/dmg/Afterglow.app" /Applications
          echo "AFTERGLOW=/Applications/Afterglow.app/Contents/app/afterglow" >>"$GITHUB_ENV"
      - name: Install the msi, and run the checkout's launcher
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          $msi = (Get-Item target/installer/*.msi).FullName
          $setup = Start-Process msiexec -ArgumentList "/i `"$msi`" /qn" -Wait -PassThru
          if ($setup.ExitCode -ne 0) { throw "msiexec ended with $($setup.ExitCode)" }
          if ([Environment]::GetEnvironmentVariable('PATH', 'Machine') -notlike '*\Afterglow*') { throw 'Not on the PATH' }
          Add-Content $env:GITHUB_ENV 'AFTERGLOW=C:/Program Files/Afterglow/afterglow.exe'
          .\afterglow.cmd --version

      - name: Bake and export with the installed command
        working-directory: ${{ runner.temp }}
        run: |
          "$AFTERGLOW" sample cornell-box -o .
          "$AFTERGLOW" bake cornell-box.afterglow --preset draft --resolution 64
          "$AFTERGLOW" export cornell-box.afterglow -o package
          test -s package/asset.glb
      - uses: actions/upload-artifact@v4
        with:
          name: afterglow-${{ runner.os }}-${{ runner.arch }}
          path: target/installer/afterglow-*
          compression-level: 0
          if-no-files-found: error
