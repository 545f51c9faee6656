@echo off
rem Runs the Spinrig that this script was unpacked with.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
if not defined RIG_LIB set "RIG_LIB=%~dp0..\lib"
rem These end within seconds, and wait less for a compiler that tries less.
set "BRIEF="
for %%c in (analyze predict) do if "%~1"=="%%c" set "BRIEF=-XX:MaxInlineLevel=2 -XX:FreqInlineSize=35 -XX:Tier4InvocationThreshold=30000 -XX:Tier4MinInvocationThreshold=100 -XX:Tier4CompileThreshold=100000 -XX:Tier4BackEdgeThreshold=100000"
"%JAVA%" -XX:+UseSerialGC -Xms64m -Xmn32m %BRIEF% %RIG_JAVA_OPTIONS% -jar "%RIG_LIB%\spinrig.jar" %*
exit /b %errorlevel%
