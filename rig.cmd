@echo off
rem Builds Spinrig if its jar is missing or stale, then runs it.
setlocal
set "ROOT=%~dp0"
set "RIG_LIB=%ROOT%rig-app\target"
set "JAR=%RIG_LIB%\spinrig.jar"
if not exist "%JAR%" goto build
powershell -NoProfile -Command "Set-Location -LiteralPath $env:ROOT; $built = (Get-Item -LiteralPath $env:JAR).LastWriteTime; $all = @(Get-Item pom.xml, */pom.xml) + @(Get-Item */src/main, examples, schemas | Get-ChildItem -Recurse); if ($all | Where-Object { $_.LastWriteTime -gt $built }) { exit 1 }"
if not errorlevel 1 goto run
:build
echo rig: building; the first time takes a minute or two 1>&2
call mvn -B -q -Dlauncher -Dmaven.test.skip -f "%ROOT%pom.xml" -pl rig-app -am package 1>&2
if errorlevel 1 exit /b 2
:run
"%ROOT%rig-app\src\dist\bin\rig.cmd" %*
