@echo off
rem Runs the Spinrig that this script was unpacked with.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:+UseSerialGC -Xms64m -Xmn32m %RIG_JAVA_OPTIONS% -jar "%~dp0..\lib\spinrig.jar" %*
exit /b %errorlevel%
