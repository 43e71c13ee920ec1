#!/usr/bin/env pwsh
<#
.SYNOPSIS
Builds, tests, lints, packs, publishes or times Verifier. What it makes goes to artifacts/.

.EXAMPLE
./build.ps1 lint test pack
#>
[CmdletBinding(PositionalBinding = $false)]
param(
    [Parameter(ValueFromRemainingArguments)]
    [ValidateSet('build', 'test', 'lint', 'pack', 'publish', 'benchmark')]
    [string[]] $Targets = @('build'),

    [string[]] $Runtimes = @('win-x64', 'linux-x64')
)

$ErrorActionPreference = 'Stop'

# PowerShell does not stop when a program fails.
function Invoke-Dotnet {
    dotnet @args
    if ($LASTEXITCODE -ne 0) { throw "dotnet $args ended with exit code $LASTEXITCODE." }
}

function Publish-SelfContained {
    $published = 0
    foreach ($runtime in $Runtimes) {
        dotnet restore src/Verifier.Cli --runtime $runtime '-p:SelfContained=true' '-p:PublishReadyToRun=true'
        if ($LASTEXITCODE -ne 0) {
            Write-Warning "The packs for $runtime could not be restored, so that build is left out."
            continue
        }

        Invoke-Dotnet publish src/Verifier.Cli --runtime $runtime --self-contained --output "artifacts/$runtime"
        $published++
    }

    if ($published -eq 0) { throw 'No self-contained build could be made.' }
}

Push-Location $PSScriptRoot
try {
    switch ($Targets) {
        'build' { Invoke-Dotnet build }
        'test' { Invoke-Dotnet test }
        'lint' {
            Invoke-Dotnet tool restore
            Invoke-Dotnet csharpier check .
            Invoke-Dotnet format --verify-no-changes
        }
        'pack' { Invoke-Dotnet pack src/Verifier.Cli --output artifacts/package }
        'publish' { Publish-SelfContained }
        'benchmark' { Invoke-Dotnet run --project tests/Verifier.Benchmarks --configuration Release }
    }
}
finally {
    Pop-Location
}
