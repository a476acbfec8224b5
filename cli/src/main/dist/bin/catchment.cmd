@echo off
rem Runs Catchment with the Java in JAVA_HOME or on the PATH. JAVA_OPTS adds options for the JVM, such as -Xmx8g.
setlocal

set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
"%JAVA%" -version >nul 2>&1
if errorlevel 1 goto missing

rem Java 8 lists no modules, and later releases give their version after the @.
"%JAVA%" --list-modules 2>nul | findstr /r /c:"^java.base@1[7-9]" /c:"^java.base@[2-9][0-9]" >nul
if errorlevel 1 goto old

"%JAVA%" -XX:MaxRAMPercentage=60 -XX:+DisplayVMOutputToStderr -Xlog:disable -Djava.awt.headless=true -Dsun.misc.unsafe.memory.access=allow %JAVA_OPTS% -jar "%~dp0..\lib\catchment.jar" %*
exit /b %ERRORLEVEL%

:missing
echo catchment: Java was not found. Install Java 17 or later, or set JAVA_HOME. 1>&2
exit /b 1

:old
echo catchment: "%JAVA%" is too old: Java 17 or later is needed. Install it, or set JAVA_HOME. 1>&2
exit /b 1
