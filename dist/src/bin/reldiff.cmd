@echo off
rem Runs the reldiff command on Windows, as bin/reldiff does elsewhere.
setlocal
for %%F in ("%~dp0..") do set "home=%%~fF"
set "jar=%home%\jdbc\reldiff-jdbc.jar"
set "java="
for %%J in (java.exe) do set "java=%%~$PATH:J"
if defined JAVA_HOME set "java=%JAVA_HOME:"=%\bin\java.exe"
if not exist "%java%" goto no_java
if not exist "%jar%" goto no_jar

set OPT_OUT_TRACKING=true
"%java%" "@%home%\config\jvm.options" "-Dreldiff.command=%~f0" "-Dreldiff.jar=%jar%" %RELDIFF_JAVA_OPTS% -cp "%home%\lib\*;%jar%" io.reldiff.internal.cli.Main %*
exit /b %errorlevel%

:no_java
echo error: Java was not found. Install Java 17 or later, and put java on the PATH or set JAVA_HOME. 1>&2
exit /b 1

:no_jar
echo error: "%jar%" is missing. Unpack the archive again, then copy the jars instead of moving them. 1>&2
exit /b 1
