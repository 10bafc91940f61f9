//! The functions that only MMBasic calls, which end the list in `functions.rs`.

#[cfg(not(feature = "mmbasic"))]
#[doc(hidden)]
#[macro_export]
macro_rules! with_mmbasic_functions {
    ($consumer:path $(, $extra:ty)?; $($common:tt)*) => {
        $consumer! { $($extra;)? acting { $($common)* } bulk {} pure {} }
    };
}

#[cfg(feature = "mmbasic")]
#[doc(hidden)]
#[macro_export]
macro_rules! with_mmbasic_functions {
    ($consumer:path $(, $extra:ty)?; $($common:tt)*) => {
        $consumer! {
            $($extra;)?
            acting {
                $($common)*

                /// I2C OPEN.
                BasicI2cOpen = basic_i2c_open(khz: i32, millis: i32, handler: i32);
                /// Sends one [`Text`](crate::mmbasic::Text) and then fills another. Either may be empty.
                BasicI2cTransfer = basic_i2c_transfer(address: i32, options: i32, sent: i32, received: i32);
                /// I2C CLOSE.
                BasicI2cClose = basic_i2c_close();
                /// MM.I2C.
                BasicI2cResult = basic_i2c_result() -> i32;
                /// I2C SLAVE OPEN, with the address of the room that it needs.
                BasicI2cSlaveOpen = basic_i2c_slave_open(address: i32, mask: i32, options: i32, on_read: i32, on_write: i32, buffers: i32);
                /// Gives the master its answer.
                BasicI2cSlaveWrite = basic_i2c_slave_write(text: i32);
                /// Takes what the master wrote, and gives its length.
                BasicI2cSlaveRead = basic_i2c_slave_read(room: i32) -> i32;
                /// I2C SLAVE CLOSE.
                BasicI2cSlaveClose = basic_i2c_slave_close();
                /// RTC GETTIME.
                BasicRtcGet = basic_rtc_get();
                /// RTC SETTIME, with its six numbers as bytes.
                BasicRtcSet = basic_rtc_set(fields: i32);
                /// Sends one text on a 1-Wire bus and then fills another.
                BasicOneWire = basic_one_wire(pin: i32, mode: i32, sent: i32, received: i32);
                /// OWSEARCH, with the serial number as a text.
                BasicOneWireSearch = basic_one_wire_search(pin: i32, options: i32, rom: i32);
                /// OWCRC8 and OWCRC16.
                BasicChecksum = basic_checksum(text: i32, wide: bool) -> i32;
                /// DS18B20.
                BasicTemperature = basic_temperature(pin: i32) -> f32;
                /// The number that four bytes hold.
                BasicJoinBytes = basic_join_bytes(text: i32) -> f32;
                /// SPI. A bit takes `period` nanoseconds.
                BasicSpi = basic_spi(input: i32, output: i32, clock: i32, word: i32, period: i32, mode: i32, bits: i32) -> i32;
                /// LCD INIT, with its six pins as bytes.
                BasicLcdOpen = basic_lcd_open(pins: i32);
                /// Writes on the LCD, in the middle of `width` places if the text is shorter.
                BasicLcdPrint = basic_lcd_print(line: i32, column: i32, width: i32, text: i32);
                /// LCD CLEAR.
                BasicLcdClear = basic_lcd_clear();
                /// LCD CLOSE.
                BasicLcdClose = basic_lcd_close();
                /// KEYPAD, with the address of its variable, and its pins as bytes.
                BasicKeypadOpen = basic_keypad_open(variable: i32, handler: i32, pins: i32);
                /// KEYPAD CLOSE.
                BasicKeypadClose = basic_keypad_close();

                /// Prints a number, with or without a space for its plus. File 0 is the console.
                BasicPrintNumber = basic_print_number(file: i32, value: f32, spaced: bool);
                /// Prints a [`Text`](crate::mmbasic::Text).
                BasicPrintText = basic_print_text(file: i32, text: i32);
                /// Prints text from the constants.
                BasicPrintConstant = basic_print_constant(file: i32, address: i32, length: i32);
                /// TAB. Each function with a `to` writes a string there, and gives its length.
                BasicTab = basic_tab(to: i32, column: i32) -> i32;
                /// FORMAT$.
                BasicFormat = basic_format(to: i32, value: f32, format: i32) -> i32;
                /// Reads a line, without its end.
                BasicReadLine = basic_read_line(to: i32, file: i32) -> i32;
                /// Reads up to `count` bytes of a file.
                BasicReadBytes = basic_read_bytes(to: i32, count: i32, file: i32) -> i32;
                /// Opens a file in the [`FileMode`](crate::FileMode) of that code.
                BasicOpen = basic_open(name: i32, mode: u16, file: i32);
                /// Opens a serial port, with file 0 as a console. `buffers` has `room` bytes for each
                /// direction of each port. `handlers` lists each handler's names, between commas.
                BasicOpenPort = basic_open_port(name: i32, file: i32, buffers: i32, room: i32, handlers: i32);
                /// CLOSE CONSOLE.
                BasicCloseConsole = basic_close_console();
                /// XMODEM SEND and XMODEM RECEIVE.
                BasicXmodem = basic_xmodem(name: i32, sends: bool);
                /// IR, given the addresses of its two variables and of its routine's frame.
                BasicInfrared = basic_infrared(device: i32, key: i32, handler: i32, frame: i32);
                /// A routine ends. If it started IR, that sets no more variables within the stack.
                BasicInfraredLeave = basic_infrared_leave(frame: i32, stack: i32, size: i32);
                /// IR CLOSE.
                BasicInfraredClose = basic_infrared_close();
                /// IR SEND.
                BasicInfraredSend = basic_infrared_send(pin: i32, device: i32, key: i32);
                /// Closes a file.
                BasicClose = basic_close(file: i32);
                /// Moves to a byte of a file, counted from 1.
                BasicSeek = basic_seek(file: i32, position: i32);
                /// EOF.
                BasicFileEnded = basic_file_ended(file: i32) -> f32;
                /// LOC.
                BasicFilePosition = basic_file_position(file: i32) -> f32;
                /// LOF.
                BasicFileLength = basic_file_length(file: i32) -> f32;
                /// OPTION ERROR.
                BasicSurviveErrors = basic_survive_errors(survive: bool);
                /// MM.ERRNO.
                BasicErrorNumber = basic_error_number() -> i32;
                /// Does the [`CardAction`](crate::CardAction) of that code.
                BasicCardAction = basic_card_action(action: u16, name: i32, second: i32);
                /// DRIVE.
                BasicSetDrive = basic_set_drive(name: i32);
                /// MM.DRIVE$.
                BasicDrive = basic_drive(to: i32) -> i32;
                /// CWD$.
                BasicFolder = basic_folder(to: i32) -> i32;
                /// Starts a search for the [`Sought`](crate::Sought) of that code.
                BasicSearch = basic_search(pattern: i32, sought: u16);
                /// The next name that it finds, or an empty string.
                BasicNextFound = basic_next_found(to: i32) -> i32;
                /// FILES.
                BasicListFiles = basic_list_files(pattern: i32);
                /// DATE$.
                BasicDate = basic_date(to: i32) -> i32;
                /// TIME$.
                BasicTime = basic_time(to: i32) -> i32;
                /// TIMER.
                BasicTimer = basic_timer() -> f32;
                /// The same, where the only use of it is told to `basic_timer_compared`.
                BasicTimerToCompare = basic_timer_to_compare() -> f32;
                /// Sets DATE$.
                BasicSetDate = basic_set_date(text: i32);
                /// Sets TIME$.
                BasicSetTime = basic_set_time(text: i32);
                /// Sets TIMER.
                BasicSetTimer = basic_set_timer(millis: f32);
                /// MEMORY, given the bytes that are known at compile time.
                BasicShowMemory = basic_show_memory(program: i32, variables: i32, arrays: i32);
                /// Reads a byte of the original processor's memory.
                BasicPeek = basic_peek(address: i32) -> i32;
                /// Writes one.
                BasicPoke = basic_poke(address: i32, byte: i32);

                /// Stops with a message of the program's own, given as a [`Text`](crate::mmbasic::Text).
                BasicError = basic_error(message: i32);
                /// Copies constants into memory.
                BasicLoadConstants = basic_load_constants(to: i32, from: i32, length: i32);
                /// Forgets what one program leaves behind as RUN or CHAIN starts another.
                BasicRestart = basic_restart(chained: bool);
                /// Finds room in the heap at that address, and gives its offset.
                BasicAllocate = basic_allocate(heap: i32, size: i32, bytes: i32) -> i32;
                /// Gives that room back.
                BasicFree = basic_free(heap: i32, offset: i32);
                /// Zeroes memory.
                BasicZero = basic_zero(address: i32, length: i32);
                /// Zeroes memory and empties the heap.
                BasicClear = basic_clear(address: i32, length: i32);
                /// Stops with the error for a subscript that is not valid.
                BasicBadSubscript = basic_bad_subscript(subscript: i32, count: i32);
                /// The number of the handler to run now, or -1.
                BasicTakeInterrupt = basic_take_interrupt() -> i32;
                /// Notes that the handler has returned.
                BasicLeaveInterrupt = basic_leave_interrupt();
                /// Starts one of the four ticks. A period of 0 or a handler of -1 stops it.
                BasicSetTick = basic_set_tick(millis: f32, handler: i32, tick: i32);
                /// Sets the handler for a waiting key, or with -1 none.
                BasicOnKey = basic_on_key(handler: i32);
                /// Gives the watchdog that long, or with 0 stops it.
                BasicWatchdog = basic_watchdog(millis: i32);
                /// Waits, in a program with no interrupts.
                BasicPause = basic_pause(millis: f32);
                /// Notes when a pause is to end.
                BasicStartPause = basic_start_pause(millis: f32);
                /// Waits until then, or until an interrupt may be due. Tells whether time remains.
                BasicContinuePause = basic_continue_pause() -> bool;
                /// Gives a pin the mode of that number.
                BasicSetPin = basic_set_pin(pin: i32, mode: i32, handler: i32);
                /// Sets an output.
                BasicWritePin = basic_write_pin(pin: i32, level: bool);
                /// Reads a pin as its mode says.
                BasicReadPin = basic_read_pin(pin: i32) -> f32;
                /// Sets a run of outputs, the first from the lowest bit.
                BasicWritePort = basic_write_port(first: i32, count: i32, bits: i32);
                /// Reads a run of digital inputs, the first into the lowest bit.
                BasicReadPort = basic_read_port(first: i32, count: i32) -> i32;
                /// Inverts an output for a time.
                BasicPulse = basic_pulse(pin: i32, millis: f32);

                /// Writes the next key if there is one, and gives the length.
                BasicInkey = basic_inkey(to: i32) -> i32;
                /// The code of the key that is held down, or 0.
                BasicKeyDown = basic_key_down() -> i32;
                /// CLS. Here and below, an argument may be [`OMITTED`](crate::mmbasic::OMITTED).
                BasicClearScreen = basic_clear_screen(colour: i32);
                /// Moves the text cursor to a pixel.
                BasicLocate = basic_locate(x: i32, y: i32);
                /// PRINT's `@`.
                BasicPrintAt = basic_print_at(x: i32, y: i32, mode: i32);
                /// Ends the effects of `@` and CLR$.
                BasicEndPrint = basic_end_print();
                /// COLOUR.
                BasicColour = basic_colour(foreground: i32, background: i32);
                /// MODE.
                BasicMode = basic_mode(number: i32, palette: i32);
                /// SCANLINE.
                BasicScanLine = basic_scan_line(colour: i32, top: i32, bottom: i32);
                /// FONT.
                BasicFont = basic_font(number: i32, scale: i32, reverse: i32);
                /// FONT UNLOAD.
                BasicUnloadFont = basic_unload_font(number: i32);
                /// OPTION VIDEO.
                BasicOptionVideo = basic_option_video(on: bool);
                /// OPTION BREAK.
                BasicOptionBreak = basic_option_break(code: i32);
                /// OPTION USB.
                BasicOptionUsb = basic_option_usb(on: bool);
                /// Draws a pixel.
                BasicSetPixel = basic_set_pixel(x: i32, y: i32, colour: i32);
                /// A pixel's colour.
                BasicPixel = basic_pixel(x: i32, y: i32) -> i32;
                /// Sets where the next line starts.
                BasicLineFrom = basic_line_from(x: i32, y: i32);
                /// Draws in a [`LineStyle`](crate::mmbasic::LineStyle) from the last point.
                BasicLineTo = basic_line_to(x: i32, y: i32, colour: i32, style: i32);
                /// CIRCLE.
                BasicCircle = basic_circle(x: i32, y: i32, radius: i32, colour: i32, aspect: f32, filled: bool);
                /// BLIT.
                BasicBlit = basic_blit(x: i32, y: i32, to_x: i32, to_y: i32, width: i32, height: i32, planes: i32);
                /// LOADBMP.
                BasicLoadBmp = basic_load_bmp(name: i32, x: i32, y: i32);
                /// SAVEBMP.
                BasicSaveBmp = basic_save_bmp(name: i32);
                /// FONT LOAD.
                BasicLoadFont = basic_load_font(name: i32, number: i32);
                /// SPRITE LOAD.
                BasicLoadSprites = basic_load_sprites(name: i32);
                /// SPRITE ON.
                BasicSpriteOn = basic_sprite_on(number: i32, x: i32, y: i32, background: i32);
                /// SPRITE OFF, for one sprite.
                BasicSpriteOff = basic_sprite_off(number: i32);
                /// SPRITE OFF ALL.
                BasicHideSprites = basic_hide_sprites();
                /// SPRITE PASTE.
                BasicSpritePaste = basic_sprite_paste(number: i32, x: i32, y: i32);
                /// SPRITE COPY.
                BasicSpriteCopy = basic_sprite_copy(from: i32, to: i32);
                /// SPRITE UNLOAD.
                BasicUnloadSprites = basic_unload_sprites();
                /// COLLISION.
                BasicCollision = basic_collision(number: i32, with_edge: bool) -> i32;
                /// Stops whatever is on the sound outputs.
                BasicSilence = basic_silence();
                /// Starts a square wave on both. A negative length is for ever.
                BasicSound = basic_sound(hertz: f32, millis: f32, percent: f32);
                /// Starts a sine wave on each.
                BasicTone = basic_tone(left: f32, right: f32, millis: f32);
                /// Starts pulses on one.
                BasicPwm = basic_pwm(output: u16, hertz: f32, percent: f32);
            }
            bulk {
                /// STR$.
                DecimalText = decimal_text(to: i32, value: f32) -> i32;
                /// Writes the 32 bits of a number in a radix up to 16, and gives the length.
                RadixText = radix_text(to: i32, value: i32, radix: i32) -> i32;
                /// VAL.
                TextValue = text_value(text: i32) -> f32;
                /// A field of a line of input: its offset times 256, plus its length.
                FindField = find_field(line: i32, index: i32) -> i32;
                /// Copies bytes, which may overlap.
                CopyBytes = copy_bytes(to: i32, from: i32, length: i32);
                /// The same in a waiting loop, whose turn is not idle if this changes anything.
                CopyWatchedBytes = copy_watched_bytes(to: i32, from: i32, length: i32);
                /// Says that a waiting loop has compared TIMER plus `added` with `limit`.
                BasicTimerCompared = basic_timer_compared(added: f32, limit: f32);
                /// Gives -1, 0 or 1 as one [`Text`](crate::mmbasic::Text) sorts against another.
                CompareTexts = compare_texts(left: i32, right: i32) -> i32;
                /// Where `pattern` is first found from `start` on, counting from 1, or else 0.
                FindText = find_text(text: i32, pattern: i32, start: i32) -> i32;
                /// Writes a string in one case, and gives its length.
                ChangeCase = change_case(to: i32, text: i32, upper: bool) -> i32;
                /// Writes a byte many times, and gives the count.
                RepeatByte = repeat_byte(to: i32, byte: i32, count: i32) -> i32;
                /// Writes a string from the constants, and gives its length.
                ConstantText = constant_text(to: i32, text: i32) -> i32;
                /// Gives a [`Measure`](crate::mmbasic::Measure) of the screen.
                BasicMeasure = basic_measure(measure: i32) -> i32;
                /// Writes CLR$'s string, and gives its length.
                BasicColourCodes = basic_colour_codes(to: i32, foreground: i32, background: i32) -> i32;
            }
            pure {
                /// The sine of an angle.
                Sine = sine(radians: f32) -> f32;
                /// The cosine of an angle.
                Cosine = cosine(radians: f32) -> f32;
                /// The tangent of an angle.
                Tangent = tangent(radians: f32) -> f32;
                /// The angle of a slope.
                Arctangent = arctangent(slope: f32) -> f32;
                /// A power of e.
                Exponential = exponential(exponent: f32) -> f32;
                /// The natural logarithm.
                Logarithm = logarithm(value: f32) -> f32;
                /// One number to the power of another.
                Power = power(base: f32, exponent: f32) -> f32;
                /// An angle in degrees.
                Degrees = degrees(radians: f32) -> f32;
                /// An angle in radians.
                Radians = radians(degrees: f32) -> f32;
            }
        }
    };
}
