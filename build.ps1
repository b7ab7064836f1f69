#!/usr/bin/env pwsh
# ./build.ps1 [build | run [options] | test | lint | pack] [--no-install]
#
# The targets are a small C# program in build/, which build.sh starts too. See docs/building.md.
Set-StrictMode -Version Latest

if (-not (Get-Command dotnet -ErrorAction SilentlyContinue)) {
    [Console]::Error.WriteLine('error: RidgeBench needs the .NET 10 SDK: https://dotnet.microsoft.com/download')
    exit 2
}

Push-Location -LiteralPath $PSScriptRoot
$log = dotnet build build --nologo --verbosity quiet
Pop-Location
if ($LASTEXITCODE -ne 0) {
    [Console]::Error.WriteLine($log -join "`n")
    exit 1
}

# PowerShell reads an unquoted list such as gram,solve as an array.
$words = @($args | ForEach-Object { $_ -join ',' })
dotnet "$PSScriptRoot/artifacts/bin/RidgeBench.Build/release/RidgeBench.Build.dll" @words
exit $LASTEXITCODE
