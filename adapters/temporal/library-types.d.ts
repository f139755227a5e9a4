// The types of the operators on Temporal's objects, which merge into the global declarations and each polyfill's own.
// TypeScript ignores the `declare module` for a polyfill that is not installed, but an import of one would fail, so
// none is imported here.
import type { Defer, op, OperatorKeys } from '../../runtime/index';

type Unit = 'year' | 'month' | 'week' | 'day' | 'hour' | 'minute' | `${'' | 'milli' | 'micro' | 'nano'}second`;
type Units = { readonly [Name in `${Unit}s`]?: number };

/** The short form of a date or a time. An instance of another of Temporal's classes has these fields too, but is none. */
type Fields = { readonly [Name in Unit | 'eraYear']?: number } & {
  readonly [Name in 'era' | 'monthCode' | 'calendar' | 'timeZone' | 'offset']?: string;
} & { readonly [Symbol.toStringTag]?: undefined };

type Equality<Self> = { [op.equalTo](other: Self | Fields | string): boolean };
type Order<Self> = Equality<Self> & {
  [Key in OperatorKeys['less' | 'greater' | 'lessEqual' | 'greaterEqual']]: (other: Self) => boolean;
};

type PointOperators<Self, Duration> = Order<Self> & {
  [op.plus](duration: Duration | Units): Self;
  [op.right.plus](duration: Duration | Units): Self;
  [op.minus](earlier: Self): Duration;
  [op.minus](duration: Duration | Units): Self;
};

type DurationOperators<Self> = Order<Self | Units> & {
  [op.plus](duration: Self | Units): Self | Defer;
  [op.minus](duration: Self | Units): Self;
  [op.negate](): Self;
};

/* eslint-disable @typescript-eslint/no-empty-object-type -- These merge into Temporal's own. */
declare global {
  namespace Temporal {
    interface Instant extends PointOperators<Instant, Duration> {}
    interface ZonedDateTime extends PointOperators<ZonedDateTime, Duration> {}
    interface PlainDate extends PointOperators<PlainDate, Duration> {}
    interface PlainTime extends PointOperators<PlainTime, Duration> {}
    interface PlainDateTime extends PointOperators<PlainDateTime, Duration> {}
    interface PlainYearMonth extends PointOperators<PlainYearMonth, Duration> {}
    interface PlainMonthDay extends Equality<PlainMonthDay> {}
    interface Duration extends DurationOperators<Duration> {}
  }
}
declare module 'temporal-spec' {
  namespace Temporal {
    interface Instant extends PointOperators<Instant, Duration> {}
    interface ZonedDateTime extends PointOperators<ZonedDateTime, Duration> {}
    interface PlainDate extends PointOperators<PlainDate, Duration> {}
    interface PlainTime extends PointOperators<PlainTime, Duration> {}
    interface PlainDateTime extends PointOperators<PlainDateTime, Duration> {}
    interface PlainYearMonth extends PointOperators<PlainYearMonth, Duration> {}
    interface PlainMonthDay extends Equality<PlainMonthDay> {}
    interface Duration extends DurationOperators<Duration> {}
  }
}
declare module '@js-temporal/polyfill' {
  namespace Temporal {
    interface Instant extends PointOperators<Instant, Duration> {}
    interface ZonedDateTime extends PointOperators<ZonedDateTime, Duration> {}
    interface PlainDate extends PointOperators<PlainDate, Duration> {}
    interface PlainTime extends PointOperators<PlainTime, Duration> {}
    interface PlainDateTime extends PointOperators<PlainDateTime, Duration> {}
    interface PlainYearMonth extends PointOperators<PlainYearMonth, Duration> {}
    interface PlainMonthDay extends Equality<PlainMonthDay> {}
    interface Duration extends DurationOperators<Duration> {}
  }
}
